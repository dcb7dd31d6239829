// Our side, in Node. Takes a case as JSON and a number of cores, and prints the median milliseconds of a step.
import { trainingThreads } from '../../cli/threads.ts';
import { timeCrew } from './unroll.ts';

console.log(await timeCrew(trainingThreads(Number(process.argv[3])), JSON.parse(process.argv[2])));
