import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { lossAndGradient } from '../../engine/model/gradient.ts';
import { Network } from '../../engine/model/network.ts';
import { shardSizes } from '../../engine/model/shards.ts';
import { Random } from '../../engine/random.ts';
import { Crew } from '../../engine/session/crew.ts';
import { errandRunner } from '../../engine/session/member.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { cell, dense, input, output, plant, project } from '../graphs.ts';
import { splits, training } from './harness.ts';

const wasm = await loadBackend('wasm');
const EAGER = { beforeStarting: 0, late: 10_000, silent: 10_000 };

const model = (settings = {}, units = 48) =>
  project(
    [input(), cell('rnn', 'lstm', units), { id: 'drop', type: 'dropout', rate: 0.1 }, dense('head', 1), output()],
    'x>rnn rnn>drop drop>head head>y',
    { training: { steps: 6, batchSize: 30, window: 70, warmup: 3, refineSteps: 2, refineWindows: 60, ...settings } },
  );

/** Members that run on this thread, behind copies and ticks as real ones are. `fate` can end an errand badly. */
function threads(cores, fate = () => 'answers') {
  const log = { started: 0, closed: 0, errands: 0 };
  const start = (onShares, onDeath) => {
    const run = errandRunner();
    let isClosed = false;
    log.started++;
    return {
      send(errand) {
        const [copy, outcome] = [structuredClone(errand), fate(++log.errands)];
        if (outcome === 'dies') setImmediate(onDeath);
        if (outcome === 'answers') setImmediate(() => isClosed || onShares(run(copy)));
      },
      close() {
        if (!isClosed) log.closed++;
        isClosed = true;
      },
    };
  };
  return { cores, start, log };
}

async function weightsAfter(graph, crew) {
  const trainer = new Trainer(new Network(graph, wasm), splits);
  while (!trainer.done) {
    if (crew) await crew.finish(trainer.stepWork());
    else trainer.step();
    await new Promise(setImmediate);
  }
  return trainer.network.weights;
}

const alone = await weightsAfter(model());

test('a batch is split only when it is large, and evenly', () => {
  const sizes = (units, steps, examples) => shardSizes(new Network(model({}, units), wasm).program, steps, examples);
  expect(sizes(16, 50, 32)).toEqual([32]);
  expect(sizes(128, 1000, 7)).toEqual([7]);
  expect(sizes(48, 70, 30)).toEqual([7, 7, 8, 8]);
});

test('shards add up to the loss, gradient and records of the whole batch, however unevenly it is scored', () => {
  const data = plant(200);
  data.columns.get('y1').fill(Number.NaN, 0, 50);
  const windows = Array.from({ length: 30 }, (_, at) => ({ series: data, from: at, length: 70 - at, elapsed: 0 }));
  const [split, whole] = [wasm, { ...wasm, name: 'webgl' }].map((backend) => {
    const network = new Network(model(), backend);
    const { states } = network.program;
    const given = states.map(({ width }) => Float32Array.from({ length: 30 * width }, (_, at) => Math.sin(at)));
    const record = states.map(({ next }) => next);
    return lossAndGradient(network, windows, { steps: 70, warmup: 3, dropout: new Random(1), states: given, record });
  });
  expect(split.loss).toBeCloseTo(whole.loss, 8);
  expect(Buffer.from(split.recorded[1].buffer).equals(Buffer.from(whole.recorded[1].buffer))).toBe(true);
  const errors = whole.gradient.map((slope, at) => slope - split.gradient[at]);
  expect(Math.hypot(...errors) / Math.hypot(...whole.gradient)).toBeLessThan(1e-5);
});

test.each([2, 3, 8])('descent and L-BFGS end bit for bit as step() does, on %i cores', async (cores) => {
  const crew = new Crew(threads(cores), EAGER);
  expect(await weightsAfter(model(), crew)).toEqual(alone);
  expect(crew.working).toBe(cores);
});

test('so does training with carried state', async () => {
  const graph = model({ carryState: true, refineSteps: 0 });
  expect(await weightsAfter(graph, new Crew(threads(4), EAGER))).toEqual(await weightsAfter(graph));
});

test('L-BFGS shares out whole batches that are too small to split', async () => {
  const graph = model({ refineWindows: 180 }, 16);
  const crew = new Crew(threads(2), EAGER);
  expect(await weightsAfter(graph, crew)).toEqual(await weightsAfter(graph));
  expect(crew.working).toBe(2);
});

test.each([
  ['dies', EAGER],
  ['falls silent', { ...EAGER, late: 0, silent: Number.NEGATIVE_INFINITY }],
])('a member that %s is replaced, and changes no weight', async (fate, patience) => {
  const own = threads(2, (errand) => (errand === 3 ? fate : 'answers'));
  expect(await weightsAfter(model(), new Crew(own, patience))).toEqual(alone);
  expect(own.log.started).toBeGreaterThan(1);
  expect(own.log.started - own.log.closed).toBe(1);
  expect(own.log.errands).toBeGreaterThan(4);
});

test('where threads never work, it stops trying and trains alone', async () => {
  const own = threads(2, () => 'dies');
  expect(await weightsAfter(model(), new Crew(own, EAGER))).toEqual(alone);
  expect(own.log.started).toBe(3);
});

test('no thread is started for a small model, or while a search has the cores', async () => {
  const own = threads(8);
  await weightsAfter(model({ refineSteps: 0 }, 8), new Crew(own, EAGER));
  await weightsAfter(model(), Object.assign(new Crew(own, EAGER), { standsAside: true }));
  expect(own.log.started).toBe(0);
});

test('a session can be paused in the middle of any shared step, and lets its members go when it rests', async () => {
  let studio;
  const own = threads(2, (errand) => {
    if (errand % 4 === 0) queueMicrotask(() => [studio.session.pause(), studio.session.train()]);
    return 'answers';
  });
  studio = training(model(), { crew: new Crew(own, EAGER) });
  await studio.until(({ phase }) => phase === 'finished');
  await studio.settle();
  expect(own.log.errands).toBeGreaterThan(8);
  expect(own.log.closed).toBe(own.log.started);
  expect(Float32Array.from(Object.values(studio.last('checkpoint').weights).flat(2))).toEqual(alone);
});
