import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import { analyse } from '../../engine/graph/analyse.ts';
import { cell, dense, input, output, project } from '../graphs.ts';
import { expectClose } from '../support.ts';
import { alone, ownCell, problemsOf, runOn } from './support.ts';

const TYPES = ['stacked', 'multiplicative', 'fast-slow', 'bidirectional'];
const wrapped = (...types) => ({ wrappers: types.map((type) => ({ type })) });

/** Every list of up to `length` wrappers, repeats included. */
const nestings = (length) =>
  length === 0 ? [[]] : [[], ...TYPES.flatMap((type) => nestings(length - 1).map((rest) => [type, ...rest]))];

/** The first wrapper that works step by step, yet lies outside a bidirectional one. */
const misplaced = (types) =>
  types.find((type, at) => /mul|fast/.test(type) && types.slice(0, at).includes('bidirectional'));

/** The count and output width of a wrapped LSTM of size 5, worked out from the wrappers' equations alone. */
function expected(types, inputs) {
  if (types.length === 0) return { count: 4 * 5 * (inputs + 5 + 1), width: 5 };
  const { count, width } = expected(types.slice(0, -1), inputs);
  const later = expected(types.slice(0, -1), width).count;
  return {
    stacked: { count: count + later, width },
    multiplicative: { count: count + 5 * (inputs + 5), width },
    'fast-slow': { count: count + 2 * later, width },
    bidirectional: { count: 2 * count, width: 2 * width },
  }[types.at(-1)];
}

test('up to four wrappers, in every order, have the right count or are refused with the reason', () => {
  for (const types of nestings(4)) {
    const graph = alone('lstm', wrapped(...types));
    if (misplaced(types)) {
      expect(problemsOf(graph)).toContain(`${misplaced(types)} works one step at a time, but the bidirectional`);
    } else if (types.filter((type) => type === 'fast-slow').length === 4) {
      expect(problemsOf(graph)).toContain('81 copies of the cell, and the limit is 64');
    } else {
      const { parameters, width, weights } = analyse(graph).nodes.get('rnn');
      expect({ count: parameters, width }, types.join()).toEqual(expected(types, 3));
      expect(new Set(weights.map(({ name }) => name)).size).toBe(weights.length);
    }
  }
});

const pairs = nestings(2).filter((types) => types.length === 2 && !misplaced(types));
const backends = [await loadBackend('wasm'), await loadBackend('tfjs')];

test.each(pairs)('%s inside %s gives the same gradients on wasm as on the reference', (...types) => {
  const graph = alone('ran', { ...wrapped(...types), learnInitialState: true });
  const [fast, reference] = backends.map((backend) => runOn(backend, graph));
  expectClose(fast.loss, reference.loss, 'loss');
  expectClose(fast.gradient, reference.gradient, 'gradient');
  expect(reference.gradient.some((value) => value !== 0)).toBe(true);
});

test.each(TYPES)('%s takes every cell of the catalogue, or says why not', (type) => {
  const refused =
    type === 'multiplicative' ? ['s4d', 'mamba', 'linear-attention', 'gated-deltanet', 'matrix-lstm'] : [];
  for (const id of CATALOGUE.keys()) {
    expect(problemsOf(alone(id, wrapped(type), 5)), id).toMatch(
      refused.includes(id) ? /is a matrix\. Remove it/ : /^$/,
    );
  }
});

test('names nest outermost first', () => {
  const { weights } = analyse(alone('rnn', wrapped('multiplicative', 'bidirectional', 'stacked'))).nodes.get('rnn');
  expect(weights).toContainEqual({ name: 'rnn.layer2.backward.mul.W', shape: [5, 10] });
});

test('combinations without a meaning say why', () => {
  const loop = project(
    [input(), cell('rnn', 'gru', 4, wrapped('bidirectional')), dense('head', 1), output()],
    'x>rnn rnn>head head>y y>rnn@1',
  );
  expect(problemsOf(loop)).toMatch(/Node "rnn": a bidirectional cell needs its whole input first/);
  expect(problemsOf(alone('tgru', wrapped('fast-slow')))).toMatch(/state x_prev .* Put a dense layer of size 5/);
  expect(problemsOf(ownCell('y = W @ x\noutput y', wrapped('multiplicative')))).toMatch(/this cell has none/);
  expect(problemsOf(alone('intersection-rnn'))).toMatch(/line 7 .* is 3 wide and the size is 5/);
});
