import { describe, expect, test } from 'vitest';
import { PLANTS, recordOf } from '../../bench/accuracy/plants.ts';
import { createWasmBackend } from '../../engine/backends/wasm/index.ts';
import { wholeSeries } from '../../engine/data/whole-series.ts';
import { loadProject } from '../../engine/files/load.ts';
import { saveProject } from '../../engine/files/save.ts';
import { Network } from '../../engine/model/network.ts';
import { simulate } from '../../engine/model/simulate.ts';
import { Random } from '../../engine/random.ts';
import { prepareSearch } from '../../engine/search/prepare.ts';
import { search } from '../../engine/search/search.ts';
import { findDeadTimes } from '../../engine/search/simulate/dead-time.ts';
import { averageOf } from '../../engine/search/simulate/projects.ts';
import { foldsOf, recordingOf, rowsIn, spansOf } from '../../engine/search/simulate/recording.ts';
import { findStrays } from '../../engine/search/simulate/strays.ts';
import { runTrial } from '../../engine/search/simulate/trial.ts';
import { FreeRun } from '../../engine/training/marquardt/free-run.ts';
import { lag, tableOf } from './plants.ts';

const backend = createWasmBackend();
const WARMUP = 10;
const timing = { warmup: WARMUP, horizon: 50 };

const problemOf = (columns, request = {}) =>
  prepareSearch(tableOf(columns), { effort: 'quick', warmup: WARMUP, ...request });

function freeRun(project, columns) {
  const network = new Network(loadProject(saveProject(project)), backend);
  const [{ outputs }] = simulate(network, [wholeSeries(network.project, tableOf(columns))], { warmup: WARMUP });
  network.dispose();
  return Array.from(outputs.get('y').values);
}

function errorOn(project, columns) {
  const squares = freeRun(project, columns).map((value, step) => (value - columns.y[step]) ** 2);
  return Math.sqrt(squares.slice(WARMUP).reduce((a, b) => a + b) / (squares.length - WARMUP));
}

function noise(rows, seed) {
  const random = new Random(seed);
  return Array.from({ length: rows }, () => random.normal());
}

describe('looking at a record', () => {
  const deadTimesOf = (name, seed) => {
    const problem = problemOf(recordOf(PLANTS[name], PLANTS[name].rows, seed));
    return findDeadTimes(recordingOf(problem), spansOf(problem.train, 0));
  };

  test('an input gets a dead time for each output', () => {
    const feeds = deadTimesOf('distillation-column', 1);
    expect(feeds.map(({ input }) => input)).toEqual([0, 0, 1, 1]);
    for (const [index, delay] of [3, 25, 8, 14].entries()) expect(Math.abs(feeds[index].delay - delay)).toBeLessThan(2);
  });

  test.each([1, 2, 3])('inputs that do nothing get none (seed %i)', (seed) => {
    const late = deadTimesOf('nine-inputs', seed).filter(({ input, delay }) => delay > 0 && ![0, 6].includes(input));
    expect(late).toEqual([{ input: 3, delay: 12 }]);
  });

  test('dropouts count as blank, but not the answers to impulses', () => {
    const { u, y } = lag(400);
    const dropouts = [50, 200, 201];
    const broken = problemOf({ u, y: y.map((value, step) => (dropouts.includes(step) ? -999 : value)) });
    const { signals, scaling } = recordingOf(broken);
    expect([...signals[0].outputs[0].keys()].filter((step) => Number.isNaN(signals[0].outputs[0][step]))).toEqual(
      dropouts,
    );
    expect(scaling.find(({ column }) => column === 'y').deviation).toBeLessThan(1);
    expect(broken.train[0].columns.get('y')[50]).toBe(-999);

    const blows = u.map((_, step) => Number(step % 100 === 50));
    const struck = { u: blows, y: noise(400, 1).map((value, step) => 0.01 * value + blows[step]) };
    expect(recordingOf(problemOf(struck)).glitches).toBe(0);
  });

  test('no fold is fitted on a row that it holds out', () => {
    const rowsOf = (spans) => spans.flatMap(({ from, to }) => Array.from({ length: to - from }, (_, at) => from + at));
    for (const { fitted, heldOut } of foldsOf(problemOf(lag(1400)), timing)) {
      expect(new Set(rowsOf([...fitted, ...heldOut])).size).toBe(1400 - WARMUP);
      expect(rowsIn(fitted) + rowsIn(heldOut)).toBe(1400 - WARMUP);
    }
  });
});

describe('structures', () => {
  const columns = { ...lag(200, { bend: Math.abs }), u2: noise(200, 2), u3: noise(200, 3) };
  const problem = problemOf(columns, { inputs: ['u', 'u2', 'u3'], targets: ['y'] });
  const feeds = [
    { input: 0, delay: 0 },
    { input: 2, delay: 4 },
  ];
  const structures = [
    { family: 'state', order: 2, units: 3, feeds },
    { family: 'taps', inputTaps: 2, outputTaps: 2, units: 3, feeds },
    { family: 'gated', units: 2, feeds },
  ];
  const fitted = (structure, rounds = 2, parent?) =>
    runTrial(problem, { structure, attempt: 1, timing, budget: { rounds, rows: 500, work: 1e9 }, parent }, backend);

  test.each(structures)('a $family model that gains units and an input starts where it was', (structure) => {
    const { fits, error } = fitted(structure);
    const larger = { ...structure, units: 5, feeds: [feeds[0], { input: 1, delay: 0 }, feeds[1]] };
    expect(fitted(larger, 0, { structure, fits }).error).toBeCloseTo(error, 4);
  });

  test.each(structures)("a $family model's forward derivatives agree with its gradient", (structure) => {
    const run = new FreeRun(new Network(fitted(structure, 1).project, backend));
    const sample = run.sample([{ series: problem.train[0], from: 0, length: 60, elapsed: 0 }], WARMUP);
    const { slope } = run.gradient(sample);
    const products = run.normalEquations(sample);
    const length = Math.hypot(...slope);
    for (const [column, value] of slope.entries())
      expect(products(column, slope.length) / length).toBeCloseTo(value / length, 3);
    run.dispose();
  });

  test('an average is a collapsed group for each member, and gives the mean of their free runs', () => {
    const members = structures.map((structure) => ({ ...fitted(structure).project, name: structure.family }));
    const average = averageOf(members);
    expect(average.groups.map(({ collapsed }) => collapsed)).toEqual([true, true, true]);
    const runs = members.map((member) => freeRun(member, columns));
    for (const [step, value] of freeRun(average, columns).entries()) {
      expect(value).toBeCloseTo((runs[0][step] + runs[1][step] + runs[2][step]) / 3, 4);
    }
  });
});

test('a model that answers unlike its rivals is a stray, unless all are close', () => {
  const answers = (levels) => levels.map((level) => Float32Array.of(level, 1 + level));
  expect(findStrays(answers([0, 0.2, -0.1, 3, 0.4]))).toEqual([false, false, false, true, false]);
  expect(findStrays(answers([0, 0.001, -0.001, 0.03]))).not.toContain(true);
});

describe('the search for a simulator', { timeout: 60_000 }, () => {
  test('finds a bend behind a dead time, and ignores an input that does nothing', async () => {
    const record = (seed) => ({
      idle: noise(300, seed + 7),
      ...lag(300, { deadTime: 8, bend: (x) => x * x + x, seed }),
    });
    const { winner, bestSingle = winner } = await search(problemOf(record(1), { inputs: ['idle', 'u'], warmup: 15 }));
    expect(errorOn(winner.project, record(2))).toBeLessThan(0.03);
    expect(bestSingle.description).toMatch(/delays "u" by \d steps. It ignores "idle"/);
  });

  test('gives a linear plant a linear model', async () => {
    const { winner } = await search(problemOf(lag(250)));
    expect(winner.name).toMatch(/^Linear/);
    expect(errorOn(winner.project, lag(300, { seed: 2 }))).toBeLessThan(0.012);
  });

  test('says that nothing predicts pure noise', async () => {
    const { isUseful, explanation, winner } = await search(problemOf({ u: noise(150, 1), y: noise(150, 2) }));
    expect([isUseful, winner.name]).toEqual([false, 'Mean']);
    expect(explanation).toContain('Nothing here predicts "y" better than its mean.');
  });
});
