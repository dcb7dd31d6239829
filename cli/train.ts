import { constants } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Command } from 'commander';
import type { BackendChoice } from '../engine/backends/choose.ts';
import { required } from '../engine/collections.ts';
import { saveProject } from '../engine/files/save.ts';
import { Crew } from '../engine/session/crew.ts';
import { stageOf } from '../engine/session/phases.ts';
import { Trainer } from '../engine/training/trainer.ts';
import { addDataOptions, type DataOptions, loadSplits, withDataOptions } from './data.ts';
import { checkWritable, readProject, writeAtomically } from './files.ts';
import { openNetwork } from './network.ts';
import { backendOption, wholeNumber } from './options.ts';
import { printAdvice, printResults } from './results.ts';
import { trainingThreads } from './threads.ts';

interface TrainOptions extends DataOptions {
  out: string;
  seed?: number;
  cores?: number;
  backend: BackendChoice;
}

const PROGRESS_EVERY_MS = 1000;
const LISTENS_EVERY_MS = 10;
const INTERRUPTIONS = ['SIGINT', 'SIGTERM'] as const;

type Interruption = (typeof INTERRUPTIONS)[number];

export function trainCommand(): Command {
  const command = new Command('train')
    .description('train a project and write it, with its weights, to a new file')
    .argument('<project>')
    .requiredOption('--out <file>', 'where to write the trained project')
    .option('--seed <number>', "replaces the project's seed", wholeNumber(2 ** 32 - 1))
    .option('--cores <number>', 'the most cores to use; the weights are the same on any number', wholeNumber(1024, 1))
    .addOption(backendOption());
  return addDataOptions(command).action(train);
}

async function train(path: string, options: TrainOptions): Promise<void> {
  const project = withDataOptions(await readProject(path), options);
  if (options.seed !== undefined) project.training = { ...project.training, seed: options.seed };
  await checkWritable(options.out);
  const network = await openNetwork(project, options.backend);
  const splits = await loadSplits(project, options);
  const trainer = new Trainer(network, splits);

  const crew = new Crew(trainingThreads(options.cores));
  const interruption = await trainUntilInterrupted(trainer, crew).finally(() => crew.dismiss());
  if (interruption) keepBestSoFar(trainer);
  const trained = trainer.toProject();
  await writeAtomically(options.out, saveProject(trained));
  if (interruption) {
    console.error(`Stopped at step ${trainer.state.step}, and wrote the best weights so far to ${options.out}.`);
    console.error(`To train on from them: ${commandToCarryOn(options)}`);
    process.exitCode = 128 + constants.signals[interruption];
    return;
  }
  if (trainer.bestStep !== undefined) console.error(`Kept the weights of step ${trainer.bestStep}.`);
  console.error(`Wrote ${options.out}.`);
  printResults(trained, splits, network.backend);
  printAdvice(trained, splits, network.backend);
}

/** Gives the signal that stopped it early, if one did. A second one ends the process at once. */
async function trainUntilInterrupted(trainer: Trainer, crew: Crew): Promise<Interruption | undefined> {
  let interruption: Interruption | undefined;
  const stop = (signal?: Interruption): void => {
    interruption ??= signal;
    for (const each of INTERRUPTIONS) process.off(each, stop);
  };
  for (const signal of INTERRUPTIONS) process.on(signal, stop);
  const { weights, backend } = trainer.network;
  console.error(`Training ${weights.length} parameters on ${backend.description}.`);

  let [reported, rested] = [performance.now(), performance.now()];
  while (!trainer.done && !interruption) {
    const stage = stageOf(trainer);
    const { step, loss } = required(await crew.finish(trainer.stepWork()), 'the step');
    const now = performance.now();
    if (Number.isNaN(loss)) console.error(`${stage} diverged at step ${step} and was dropped.`);
    else if (now - reported >= PROGRESS_EVERY_MS || trainer.done) {
      const notes = `${stage ? ` (${stage})` : ''}${crew.working > 1 ? `, on ${crew.working} cores` : ''}`;
      console.error(`step ${step} of ${step + trainer.remaining}: loss ${loss.toPrecision(4)}${notes}`);
      reported = now;
    }
    // A signal, or a thread that has become ready, is only heard while the event loop runs.
    if (now - rested < LISTENS_EVERY_MS) continue;
    await setImmediate();
    rested = now;
  }
  stop();
  return interruption;
}

/** A restart that has only just begun must not replace a finished one. */
function keepBestSoFar(trainer: Trainer): void {
  const { best } = trainer.state;
  const present = trainer.validationLoss() ?? Number.POSITIVE_INFINITY;
  if (best && !(present < best.loss)) trainer.network.weights.set(best.weights);
}

/** Every other data flag has been written into the project. */
function commandToCarryOn({ out, data, testData }: TrainOptions): string {
  const words = [out, ...(data ? ['--data', data] : []), ...(testData ? ['--test-data', testData] : []), '--out', out];
  const quoted = words.map((word) => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`));
  return `unroll train ${quoted.join(' ')}`;
}
