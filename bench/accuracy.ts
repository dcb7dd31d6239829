// Runs the default search on a suite of measured records, and scores what it finds beside published figures.
// docs/accuracy.md describes the folder and the options.
import { parseArgs } from 'node:util';
import { UnrollError } from '../engine/errors.ts';
import { EFFORTS } from '../engine/search/problem.ts';
import { benchHandBuilt } from './accuracy/hand-built.ts';
import { benchSuite } from './accuracy/suite.ts';

const USAGE =
  'npm run bench:accuracy -- FOLDER [RECORD ...] [--task NAME] [--seed N] [--effort LEVEL] [--threads N] [--hand-built]';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    task: { type: 'string' },
    seed: { type: 'string', default: '1' },
    effort: { type: 'string', default: 'normal' },
    threads: { type: 'string' },
    'hand-built': { type: 'boolean' },
  },
});

try {
  const [folder, ...names] = positionals;
  const effort = EFFORTS.find((level) => level === values.effort);
  if (!folder || !effort) throw new UnrollError(`Write it as: ${USAGE}`);
  const threads = Number(values.threads) || undefined;
  if (values['hand-built']) await benchHandBuilt(folder, names);
  else await benchSuite(folder, { names, task: values.task, seed: Number(values.seed), effort, threads });
} catch (error) {
  if (!(error instanceof UnrollError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
