// Runs the default search on a suite of measured records, and scores what it finds beside published figures.
// docs/accuracy.md describes the folder and the options.
import { parseArgs } from 'node:util';
import { UnrollError } from '../engine/errors.ts';
import { EFFORTS } from '../engine/search/problem.ts';
import { benchHandBuilt } from './accuracy/hand-built.ts';
import { benchPlants } from './accuracy/simulated.ts';
import { benchSuite } from './accuracy/suite.ts';
import { benchLabelled, benchSeries } from './accuracy/unseen.ts';

const USAGE =
  'npm run bench:accuracy -- FOLDER [RECORD ...] [--task NAME] [--seed N] [--effort LEVEL] [--threads N] [--hand-built], or with --plants, --series or --labelled in place of FOLDER';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    task: { type: 'string' },
    seed: { type: 'string', default: '1' },
    effort: { type: 'string', default: 'normal' },
    threads: { type: 'string' },
    plants: { type: 'boolean' },
    series: { type: 'boolean' },
    labelled: { type: 'boolean' },
    'hand-built': { type: 'boolean' },
  },
});

try {
  const [folder, ...names] = positionals;
  const effort = EFFORTS.find((level) => level === values.effort);
  const simulated =
    (values.plants && benchPlants) || (values.series && benchSeries) || (values.labelled && benchLabelled);
  if (!(folder || simulated) || !effort) throw new UnrollError(`Write it as: ${USAGE}`);
  const threads = Number(values.threads) || undefined;
  const options = { task: values.task, seed: Number(values.seed), effort, threads };
  if (simulated) await simulated({ ...options, names: positionals });
  else if (values['hand-built']) await benchHandBuilt(folder, names);
  else await benchSuite(folder, { ...options, names });
} catch (error) {
  if (!(error instanceof UnrollError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
