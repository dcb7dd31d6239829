// The contenders that run outside the browser, each in a process of its own. One that is not installed gives NaN.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { findPyTorch } from '../../scripts/python.ts';
import { BATCH, type Case, INPUTS, LEARNING_RATE } from './cases.ts';

type Contender = (which: Case, cores?: number) => number;

function timeProcess(program: string, args: unknown[], cores: number): number {
  const env = { ...process.env, OMP_NUM_THREADS: String(cores), OPENBLAS_NUM_THREADS: String(cores) };
  return Number(execFileSync(program, args.map(String), { env, encoding: 'utf8' }));
}

function skipped(message: string): Contender {
  console.error(message);
  return () => Number.NaN;
}

export const unrollInNode: Contender = (which, cores = 1) =>
  timeProcess(process.execPath, ['--import', 'tsx', 'bench/speed/in-node.ts', JSON.stringify(which), cores], cores);

/** Always on one thread. */
export function pytorch(): Contender {
  const python = findPyTorch();
  if (!python)
    return skipped('PyTorch is skipped: no Python here has it. On Debian, install python3-torch and libopenblas0.');
  const settings = { batch: BATCH, inputs: INPUTS, rate: LEARNING_RATE };
  return (which) => timeProcess(python, ['bench/speed/pytorch.py', JSON.stringify({ ...which, ...settings })], 1);
}

export function oneDnn(): Contender {
  const driver = 'node_modules/.cache/unroll-onednn';
  mkdirSync('node_modules/.cache', { recursive: true });
  const built = spawnSync(
    process.env.CXX ?? 'c++',
    ['-O2', '-std=c++17', 'bench/speed/onednn.cpp', '-ldnnl', '-o', driver],
    { encoding: 'utf8' },
  );
  if (built.status === 0)
    return ({ units, steps }, cores = 1) => timeProcess(driver, [units, steps, BATCH, INPUTS], cores);
  const cause = built.error?.message ?? built.stderr.split('\n').find((line) => line.includes('error'));
  return skipped(`oneDNN is skipped: its driver did not build (${cause}). On Debian, install g++ and libdnnl-dev.`);
}
