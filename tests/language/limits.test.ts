// Each model here would overflow the stack, or take gigabytes, if it were built before it was refused.
import { expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { range } from '../../engine/collections.ts';
import { loadProject } from '../../engine/files/load.ts';
import { checkEquations, defineCell } from '../../engine/language/check.ts';
import { LIMITS } from '../../engine/limits.ts';
import { Network } from '../../engine/model/network.ts';
import { alone, ownCell, problemsOf } from '../cells/support.ts';
import { input, output, project } from '../graphs.ts';

const emitting = (expression) => `a = ${expression}\noutput a`;
const chain = (lines) => ['a0 = W @ x', ...range(lines).map((at) => `a${at + 1} = tanh(a${at} * a${at})`)].join('\n');
const stacked = (layers) => ({ type: 'stacked', layers });

test.each([
  ['length', 'x'.repeat(50_000_000), /shorten them to 10000/],
  ['statements', chain(LIMITS.statements), /^Line 201, .*at most 200 statements/],
  ['brackets', emitting('('.repeat(9000)), /nests more than 64 deep/],
  ['signs', emitting(`${'-'.repeat(9000)}x`), /nests more than 64 deep/],
  ['matrices', emitting(`${'W@'.repeat(4000)}x`), /nests more than 64 deep/],
  ['terms', emitting(`${'x+'.repeat(4000)}x`), /nests more than 64 deep/],
])('equations with too great a number of %s are refused', (_, source, message) => {
  expect(() => defineCell(source)).toThrow(message);
});

test('equations at the limits are accepted', () => {
  expect(problemsOf(ownCell(`${chain(LIMITS.statements - 2)}\noutput a198`))).toBe('');
  expect(checkEquations(emitting(`${'x+'.repeat(LIMITS.nesting)}x`)).errors).toEqual([]);
  expect(checkEquations(emitting('x').padEnd(LIMITS.sourceLength)).errors).toEqual([]);
});

const delayed = (taps, width = 1) => project([input(width), { id: 'd', type: 'delay', taps }, output()], 'x>d d>y');
const many = (count, item) => range(count + 1).map(item);

test.each([
  ['nodes', { ...delayed([1]), nodes: many(LIMITS.nodes, (at) => input(1, `x${at}`)) }],
  ['edges', { ...delayed([1]), edges: many(LIMITS.edges, () => ({ from: 'x', to: 'd' })) }],
  ['size', alone('lstm', { size: 1e9 })],
  ['delay', delayed([1e9])],
  ['taps', delayed(many(LIMITS.taps, () => 1))],
  ['wrappers', alone('lstm', { wrappers: many(LIMITS.wrappers, () => stacked(1)) })],
  ['copies', alone('lstm', { wrappers: [stacked(1e9)] })],
])('a file beyond the limit on %s does not open', (limit, graph) => {
  expect(() => loadProject(graph)).toThrow(`must be at most ${LIMITS[limit]}`);
});

test.each([
  ['width', delayed(range(256), 4096), /the limit is 16384/],
  ['copies', alone('lstm', { wrappers: range(4).map(() => stacked(64)) }), /16777216 copies/],
  ['parameters', alone('lstm', { size: 4096, wrappers: [stacked(64)] }), /more than 20,000,000 parameters/],
  ['operations', ownCell(`${chain(198)}\noutput a198`, { wrappers: [stacked(64)] }), /more than 20,000 operations/],
])('a graph beyond the limit on %s is not built', async (_, graph, message) => {
  const backend = await loadBackend('wasm');
  expect(() => new Network(loadProject(graph), backend)).toThrow(message);
});

test('a batch beyond the limit on memory is not allocated', async () => {
  const network = new Network(alone('lstm', { size: 512 }), await loadBackend('wasm'));
  expect(() => network.workspace({ steps: 1_000_000, batch: 65_536, record: [] })).toThrow(/the limit is 1,024 MB/);
});
