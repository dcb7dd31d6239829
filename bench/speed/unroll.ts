// Our side: the real trainer, so drawing windows, scaling, clipping and Adam are all in the time.
import type { BackendName } from '../../engine/backends/backend.ts';
import { loadBackend } from '../../engine/backends/load.ts';
import { assemble, int, Routine, vector } from '../../engine/backends/wasm/assembler.ts';
import { hasRelaxedSimd } from '../../engine/backends/wasm/index.ts';
import { range } from '../../engine/collections.ts';
import { Network } from '../../engine/model/network.ts';
import { Random } from '../../engine/random.ts';
import { Crew, type Threads } from '../../engine/session/crew.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { type Case, projectFor } from './cases.ts';
import { timeStep } from './timing.ts';

export async function trainerFor(backend: BackendName, which: Case, batch?: number): Promise<Trainer> {
  const random = new Random(1);
  const length = which.steps + 2000;
  const columns = new Map(
    ['x1', 'x2', 'x3', 'y'].map((name) => [name, Float64Array.from({ length }, () => random.normal())]),
  );
  const network = new Network(projectFor(which, batch), await loadBackend(backend));
  return new Trainer(network, { train: [{ start: 0, length, columns }], validation: [] });
}

export async function time(backend: BackendName, which: Case, batch?: number): Promise<number> {
  const trainer = await trainerFor(backend, which, batch);
  const milliseconds = await timeStep(() => trainer.step());
  trainer.network.dispose();
  return milliseconds;
}

/** One step. While a member is missing, it then lets messages in, as the app does between its turns. */
export async function stepWith(crew: Crew, trainer: Trainer): Promise<void> {
  await crew.finish(trainer.stepWork());
  if (crew.working < crew.wanted) await new Promise((resolve) => setTimeout(resolve));
}

/** Trains until every member has started and has its part. */
export async function muster(crew: Crew, trainer: Trainer): Promise<void> {
  for (const end = performance.now() + 30_000; performance.now() < end; ) {
    await stepWith(crew, trainer);
    if (crew.working === crew.wanted) return;
  }
  throw new Error(`Only ${crew.working} of ${crew.wanted} threads took part.`);
}

export async function timeCrew(threads: Threads, which: Case): Promise<number> {
  const [trainer, crew] = [await trainerFor('wasm', which), new Crew(threads)];
  await muster(crew, trainer);
  const milliseconds = await timeStep(() => stepWith(crew, trainer));
  crew.dismiss();
  return milliseconds;
}

/** Multiply-adds a millisecond, when WebAssembly does nothing else: twelve independent sums, all in registers. */
export async function peak(): Promise<number> {
  const [sums, turns, unrolled] = [12, 20_000, 4];
  const routine = new Routine();
  const at = (index: number): Parameters<typeof vector.load>[0] => ({ pointer: int.constant(0), offset: 16 * index });
  const totals = range(sums).map((index) => routine.let(vector.load(at(index))));
  const [a, b] = [sums, sums + 1].map((index) => routine.let(vector.load(at(index))));
  const relaxed = hasRelaxedSimd();
  routine.blocks(turns, 1, [], () => {
    for (const total of range(unrolled).flatMap(() => totals)) {
      routine.set(total, relaxed ? vector.fusedMultiplyAdd(a, b, total) : vector.add(vector.multiply(total, a), b));
    }
  });
  for (const [index, total] of totals.entries()) routine.store(at(index), total);
  const memory = new WebAssembly.Memory({ initial: 1 });
  const { instance } = await WebAssembly.instantiate(assemble([routine], { run: 0 }), { env: { memory } });
  return (4 * sums * turns * unrolled) / (await timeStep(instance.exports.run as () => void));
}
