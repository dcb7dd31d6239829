import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { sliceSeries } from '../../engine/data/series.ts';
import { Network } from '../../engine/model/network.ts';
import { report } from '../../engine/model/report.ts';
import { finishHere } from '../../engine/model/work.ts';
import { Lbfgs } from '../../engine/training/lbfgs.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { warmupFor } from '../../engine/training/warmup.ts';
import { dense, input, noise, output, outputError, plant, project, series } from '../graphs.ts';

const wasm = await loadBackend('wasm');
const data = plant(600);
const splits = { train: [sliceSeries(data, 0, 400)], validation: [sliceSeries(data, 400, 500)] };
const trainerOf = (graph, on = splits) => new Trainer(new Network(graph, wasm), on);

function finish(trainer) {
  const results = [];
  while (!trainer.done) results.push(trainer.step());
  return results;
}
const validated = (results) => results.flatMap(({ validationLoss }) => validationLoss ?? []);

function finalValidationLoss({ network, settings }, { validation }) {
  return (report(network, validation[0], settings).rmse.y / network.ports.outputs[0].scales[0].deviation) ** 2;
}

/** y = x + w y[t-1], with w = 1 and nothing scaled. With a tiny rate, each step's loss can be worked out by hand. */
function counter(training) {
  return project(
    [input(), dense('w', 1, { bias: false }), { id: 'sum', type: 'add' }, output()],
    'x>sum w>sum sum>y y>w@1',
    {
      weights: { 'w.W': [[1]] },
      training: { steps: 4, batchSize: 1, warmup: 0, learningRate: 1e-12, ...training },
    },
  );
}

test('teacher forcing feeds back what was measured, and a free run does not', () => {
  const on = { train: [series({ x1: [1, 1], y1: [5, 6] })], validation: [] };
  expect(trainerOf(counter({}), on).step().loss).toBe((4 ** 2 + 4 ** 2) / 2);
  expect(trainerOf(counter({ teacherForcing: true }), on).step().loss).toBe((4 ** 2 + 0) / 2);
});

test('carried state goes on into the next window, and starts again where the series ends', () => {
  const on = { train: [series({ x1: [1, 1, 1], y1: [0, 0, 0] })], validation: [] };
  const losses = (carryState) =>
    finish(trainerOf(counter({ window: 1, steps: 9, carryState }), on)).map(({ loss }) => loss);
  expect(losses(false)).toEqual(Array(9).fill(1));
  expect(losses(true).join(' ')).toContain('1 4 9 1 4 9');
});

test('early stopping ends an overfitting run and restores the best weights', () => {
  const graph = outputError({ training: { steps: 3000, window: 20, warmup: 0, patience: 100 } });
  const on = { train: [noise(graph, 30, 1)], validation: [noise(graph, 200, 2)] };
  const trainer = trainerOf(graph, on);
  const results = finish(trainer);
  expect(results.length).toBe(trainer.bestStep + 100);
  expect(finalValidationLoss(trainer, on)).toBeCloseTo(Math.min(...validated(results)), 6);
  expect(validated(results).at(-1)).toBeGreaterThan(finalValidationLoss(trainer, on));
});

test('restarts end with the run that did best on validation', () => {
  const trainer = trainerOf(outputError({ training: { steps: 30, restarts: 5, keepBest: false } }));
  const ends = finish(trainer).filter(({ step }) => step % 30 === 0);
  expect(new Set(validated(ends)).size).toBe(5);
  expect(finalValidationLoss(trainer, splits)).toBeCloseTo(Math.min(...validated(ends)), 6);
});

test('refinement never raises its loss, and ends far below what Adam reached', () => {
  const training = { steps: 200, warmup: 3, window: 24, refineWindows: 32 };
  const [plain, refined] = [0, 300].map((refineSteps) =>
    trainerOf(outputError({ training: { ...training, refineSteps } })),
  );
  finish(plain);
  const losses = finish(refined)
    .slice(200)
    .map(({ loss }) => loss);
  expect(losses).toEqual(losses.toSorted((a, b) => b - a));
  expect(finalValidationLoss(refined, splits)).toBeLessThan(finalValidationLoss(plain, splits) / 20);
});

test("L-BFGS finds the bottom of Rosenbrock's valley, and then says that it has converged", () => {
  function* valley(position) {
    yield* [];
    const [x, y] = position;
    const gradient = Float64Array.of(-2 * (1 - x) - 400 * x * (y - x * x), 200 * (y - x * x));
    return { position, value: (1 - x) ** 2 + 100 * (y - x * x) ** 2, gradient };
  }
  const lbfgs = new Lbfgs(valley, finishHere(valley(Float64Array.of(-1.2, 1))));
  let iterations = 0;
  while (iterations < 100 && finishHere(lbfgs.iterate())) iterations++;
  expect(iterations).toBeLessThan(60);
  expect([...lbfgs.current.position]).toEqual([expect.closeTo(1, 8), expect.closeTo(1, 8)]);
});

test('a run resumed from its state ends bit for bit like one that was never stopped', () => {
  const graph = outputError({ training: { steps: 30, restarts: 2 } });
  const [whole, stopped] = [trainerOf(graph), trainerOf(graph)];
  finish(whole);
  for (let step = 0; step < 41; step++) stopped.step();
  const resumed = trainerOf(stopped.toProject());
  resumed.resume(stopped.state);
  expect(finish(resumed)).toHaveLength(19);
  expect(resumed.network.weights).toEqual(whole.network.weights);
  expect(() => trainerOf(counter({})).resume(stopped.state)).toThrow('another graph');
});

test("a warm-up is chosen only for windows cut from a longer record, and never over the project's own", () => {
  expect(warmupFor(outputError(), [data])).toBe(10);
  expect(warmupFor(outputError(), [sliceSeries(data, 0, 60)])).toBe(0);
  expect(warmupFor(outputError({ training: { warmup: 0 } }), [data])).toBe(0);
  expect(trainerOf(outputError()).toProject().training).toEqual({ warmup: 10 });
});
