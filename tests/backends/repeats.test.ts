import { describe, expect, test } from 'vitest';
import { split } from '../../engine/backends/hoist.ts';
import { loadBackend } from '../../engine/backends/load.ts';
import { range } from '../../engine/collections.ts';
import { Builder } from '../../engine/program/builder.ts';
import { expectClose } from '../support.ts';

const [wasm, tfjs] = await Promise.all([loadBackend('wasm'), loadBackend('tfjs')]);
const wave = (length, phase = 0) => Float32Array.from(range(length), (at) => Math.sin(1.7 * at + phase));

function run(backend, build, input, seed, shape = { steps: 1, batch: 1 }, weights = new Float32Array()) {
  const b = new Builder();
  const x = b.stream({ role: 'input', node: 'x', width: input.length / shape.steps / shape.batch });
  const y = build(b, x);
  const executable = backend.compile({
    program: b.program,
    ...shape,
    record: [y],
    gradient: { outputs: [y], watch: [x] },
  });
  const values = [...executable.forward(weights, { streams: [Float32Array.from(input)], states: [] })[0]];
  const gradients = executable.backward([Float32Array.from(seed)]);
  const result = { values, gradient: [...gradients.watched[0]], weights: [...gradients.weights] };
  executable.dispose();
  return result;
}

describe.each([wasm, tfjs])('on $name', (backend) => {
  test.each([
    ['each', [1, 1, 1, 2, 2, 2], [6, 15]],
    ['whole', [1, 2, 1, 2, 1, 2], [9, 12]],
  ])("spread and fold by %s are each other's gradient", (pattern, spread, folded) => {
    const long = [1, 2, 3, 4, 5, 6];
    expect(run(backend, (b, x) => b.spread(x, pattern, 6), [1, 2], long)).toMatchObject({
      values: spread,
      gradient: folded,
    });
    expect(run(backend, (b, x) => b.fold(x, pattern, 2), long, [1, 2])).toMatchObject({
      values: folded,
      gradient: spread,
    });
  });

  test('a spike has the value of a step and the slope of an arctangent', () => {
    const { values, gradient } = run(backend, (b, x) => b.apply('spike', x), [-1, 0, 0.5], [1, 1, 1]);
    expect(values).toEqual([0, 0, 1]);
    expectClose(gradient, [1 / (1 + Math.PI ** 2), 1, 1 / (1 + Math.PI ** 2 / 4)]);
  });
});

test('wasm equals tfjs where the loops have whole blocks and remainders', () => {
  const shape = { steps: 3, batch: 2 };
  for (const pattern of ['each', 'whole']) {
    for (const [short, copies] of [
      [1, 2],
      [3, 4],
      [4, 3],
      [5, 23],
      [22, 5],
      [16, 16],
    ]) {
      const build = (b, x) => {
        const sums = b.fold(x, pattern, short);
        return b.spread(b.add(sums, b.fold(x, pattern, short, 'max')), pattern, short * copies);
      };
      const length = 6 * short * copies;
      const [got, wanted] = [wasm, tfjs].map((backend) => run(backend, build, wave(length), wave(length, 1), shape));
      expectClose([got.values, got.gradient], [wanted.values, wanted.gradient], `${pattern} ${short} × ${copies}`);
    }
  }
});

test('work on weights alone leaves the timestep, and still has its gradient', () => {
  const build = (b, x) => {
    for (const [name, shape] of Object.entries({ 'n.M': [2, 3], 'n.v': [3], 'n.k': [] })) {
      b.declareParameter({ name, node: 'n', shape, initialiser: 'zeros' });
    }
    const rows = b.product({ name: 'n.M', transposed: false }, b.apply('exp', b.parameter('n.v', 3)), 2);
    const steady = b.add(b.multiply(b.spread(rows, 'each', 6), b.parameter('n.M', 6)), b.parameter('n.k', 6));
    return b.multiply(b.apply('sin', steady), x);
  };
  const shape = { steps: 2, batch: 2 };
  const [got, wanted] = [wasm, tfjs].map((backend) => run(backend, build, wave(24), wave(24, 1), shape, wave(10, 2)));
  expectClose([got.values, got.weights], [wanted.values, wanted.weights]);

  const b = new Builder();
  const y = build(b, b.stream({ role: 'input', node: 'x', width: 6 }));
  const { operations } = split({ program: b.program, ...shape, record: [y] }).rest.program;
  expect(operations[y].args.map((arg) => operations[arg].kind)).toEqual(['parameter', 'stream']);
});
