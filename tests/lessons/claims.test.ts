// What the lessons say in prose, and no step checks. e2e/lessons.spec.ts takes every step's own checks.
import { expect, test, vi } from 'vitest';
import { look, projectsOf, shipped, trained, withOptions } from './support.ts';

vi.setConfig({ testTimeout: 60_000 });

const probe = (shape, length = 100, height = 1) => ({ shape, length, height, channel: 0, period: 20, drawn: [] });
const most = (values) => Math.max(...values.map(Math.abs));
const peaksOf = (values) =>
  [...values.keys()].filter((at) => values[at] > values[at - 1] && values[at] >= values[at + 1]);

test('what a state is', async () => {
  const [dense, memory, rnn] = projectsOf('state');
  const stateless = await look(await trained(dense));
  const [u, y] = [stateless.column('u'), stateless.column('y')];
  expect(new Set(u.slice(159, 211).map((value) => value.toFixed(3)))).toEqual(new Set(['0.716']));
  expect(y[160]).toBeLessThan(0.1);
  expect(y[210]).toBeCloseTo(0.5, 1);
  expect(stateless.prediction[160]).toBeCloseTo(stateless.prediction[210], 6);
  expect(stateless.parameters).toBe(49);

  const halving = await look(memory);
  expect(halving.signal('memory.h')[158]).toBeCloseTo(0.226, 3);
  expect(halving.parameters).toBe(2);

  const wiped = await look(await trained(rnn), { resets: [90] });
  expect(y[90]).toBe(1);
  expect(wiped.prediction[89]).toBeGreaterThan(0.85);
  expect(Math.min(...wiped.prediction.slice(90, 95))).toBeLessThan(0.7);
  expect(Math.abs(wiped.prediction[195] - y[195])).toBeLessThan(0.1);
});

test('delays and feedback', async () => {
  const [, open] = projectsOf('feedback');
  const errorsOf = async (project) => [(await look(project)).error, (await look(project, {}, { oneStep: true })).error];
  const forced = await trained({ ...open, edges: [...open.edges, { from: 'y', to: 'past_y' }] });
  const [forcedFree, forcedOneStep] = await errorsOf(forced);
  const [free, oneStep] = await errorsOf(
    await trained({ ...forced, training: { ...forced.training, teacherForcing: false } }),
  );
  expect(forcedOneStep).toBeCloseTo(0.18, 2);
  expect(free).toBeLessThan(0.45 * forcedFree);
  expect(free).toBeCloseTo(0.1, 1);
  expect(oneStep).toBeGreaterThan(1.3 * free);
});

test('why gradients vanish', async () => {
  const [tiny, short, long] = projectsOf('vanishing-gradients');
  const halving = (await look(tiny, { flow: {} })).influence('x');
  expect([halving[18], halving[10], halving[0]]).toEqual([0.25, 2 ** -10, 2 ** -20]);
  expect((await look(withOptions(tiny, { keep: 1.5 }), { flow: {} })).influence('x')[0]).toBeGreaterThan(1000);
  expect(long.nodes).toEqual(short.nodes);
  const after = await look(await trained(long), { flow: {} });
  expect(after.column('marker').indexOf(1)).toBe(25);
  expect(after.error).toBeGreaterThan(0.4);
  const guessing = { ...after.project.weights, 'head.W': [new Array(16).fill(0)], 'head.b': [1] };
  expect((await look({ ...after.project, weights: guessing, scaling: undefined })).error).toBeCloseTo(0.4, 1);
  expect(after.influence('in')[25]).toBeLessThan(1e-3 * after.influence('in')[99]);
});

test('what gates do', async () => {
  const [, gated] = projectsOf('gates');
  const seen = await look(await trained(gated), { flow: {}, record: ['cell.write', 'cell.keep'] });
  const unmarked = (values) => values.filter((_, at) => at !== 25 && at !== 55);
  expect(most(unmarked(seen.column('marker')))).toBe(0);
  expect(seen.parameters).toBe(10);
  const h = seen.signal('cell.h');
  const jumps = h.map((value, at) => Math.abs(value - (h[at - 1] ?? 0)));
  for (const values of [seen.signal('cell.write'), seen.influence('in'), jumps]) {
    expect(Math.min(values[25], values[55])).toBeGreaterThan(4 * most(unmarked(values)));
  }
  expect(Math.min(...seen.signal('cell.keep'))).toBeGreaterThan(0.997);
  expect(seen.influence('cell.h')[0]).toBeGreaterThan(0.85 * seen.influence('cell.h')[99]);

  const leaky = { ...seen.project, weights: { ...seen.project.weights, 'cell.b_k': [3] } };
  expect((await look(leaky, { record: ['cell.keep'] })).signal('cell.keep')[40]).toBeCloseTo(0.95, 1);
});

test('oscillators and long memory', async () => {
  const [bell, rnn, bells] = projectsOf('oscillators');
  const ringing = (await look(bell, { probe: probe('impulse', 1000) })).signal('bell.h');
  const stiff = await look(withOptions(bell, { alpha: 4 }), { probe: probe('impulse'), flow: {} });
  const periodOf = (values) => {
    const peaks = peaksOf(values);
    return (peaks.at(-1) - peaks[0]) / (peaks.length - 1);
  };
  expect(periodOf(ringing)).toBeCloseTo(25, 0);
  expect(periodOf(stiff.signal('bell.h'))).toBeCloseTo(12.5, 0);
  expect(most(ringing.slice(-30)) / most(ringing.slice(0, 40))).toBeCloseTo(1, 1);
  expect(most(stiff.influence('u').slice(0, 10)) / most(stiff.influence('u').slice(-10))).toBeCloseTo(1, 1);

  const twoSequences = async (project) => [await look(project), await look(project, {}, { sequence: 1 })];
  const gapLate = (pair, name) => {
    const [one, other] = pair.map((seen) => seen.signal(name).slice(16 * 80, 16 * 95));
    return most(one.map((value, at) => value - other[at]));
  };
  const [plain, ringers] = [await twoSequences(await trained(rnn)), await twoSequences(await trained(bells))];
  expect(plain[0].column('symbol').slice(0, 2)).not.toEqual(plain[1].column('symbol').slice(0, 2));
  expect(plain[0].error).toBeCloseTo((2 * Math.log(4)) / 100, 2);
  expect(gapLate(plain, 'rnn.h')).toBeLessThan(0.05);
  expect(gapLate(ringers, 'bells.h')).toBeGreaterThan(0.5);
  expect(ringers[0].parameters / plain[0].parameters).toBeCloseTo(0.5, 1);
});

test('on windows cut from a long record, a plain RNN does better than the oscillators', async () => {
  const [, ...rivals] = projectsOf('oscillators');
  const [spring] = projectsOf('feedback');
  const errors = [];
  for (const { nodes } of rivals) {
    const withCell = spring.nodes.map((node) => (node.id === 'hidden' ? { ...nodes[1], id: 'hidden' } : node));
    errors.push((await look(await trained({ ...spring, nodes: withCell }))).error);
  }
  expect(errors[1]).toBeGreaterThan(1.5 * errors[0]);
});

test('invent a cell', async () => {
  const [gru, lag] = projectsOf('invent-a-cell');
  const rival = await look(await trained(gru));
  const first = await trained(lag);
  const lines = shipped('invent-a-cell').steps[3].text[1].replaceAll('`', '');
  const gear = await trained({
    ...first,
    cells: { 'my-gear': first.cells['my-gear'].replace("output motor'", lines) },
  });
  const own = await look(gear);
  expect([rival.parameters, own.parameters]).toEqual([249, 2]);
  expect(own.error).toBeCloseTo(0.01, 2);
  expect(rival.error).toBeGreaterThan(1.3 * own.error);
  expect(gear.weights['gear.slack'][0]).toBeCloseTo(0.2, 2);
  expect(gear.weights['gear.rate'][0]).toBeCloseTo(0.3, 2);

  for (const height of [1, 2]) {
    const wave = (await look(gear, { probe: probe('sine', 100, height) })).prediction.slice(70, 90);
    const top = Math.max(...wave);
    expect(wave.filter((value) => value === top).length).toBeGreaterThanOrEqual(3);
    expect(top).toBeGreaterThan(0.5 * height);
  }
});
