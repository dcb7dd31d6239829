import { expect, test } from 'vitest';
import { fragmentOf, withFragment } from '../../app/features/editor/fragment.ts';
import { outerBox, overlaps } from '../../app/features/editor/geometry.ts';
import { laidOut } from '../../app/features/editor/layout.ts';
import { cellSource } from '../../engine/cells/resolve.ts';
import { range } from '../../engine/collections.ts';
import { loadProject } from '../../engine/files/load.ts';
import { LIMITS } from '../../engine/limits.ts';
import { feedbackModel, trained, unwired, wiring } from './projects.ts';

const throughClipboard = (graph, ids) => loadProject(JSON.stringify(fragmentOf(graph, ids)));
const leaky = (rate) => `state h\nh' = ${rate} * h + W @ x\noutput h'\n`;
const withCell = (cell, cells) => unwired([{ id: 'a', type: 'cell', cell, size: 2 }], { cells });

test('a copy has new ids, its inner edges and its weights, and covers no node', () => {
  const graph = trained(laidOut(feedbackModel()));
  const pasted = withFragment(graph, throughClipboard(graph, ['rnn', 'head']));
  expect(wiring(pasted)).toBe(`${wiring(graph)} rnn2>head2`);
  expect(pasted.weights['head2.W']).toEqual(graph.weights['head.W']);
  const boxes = pasted.nodes.map((node) => outerBox(node));
  expect(boxes.filter((a) => boxes.some((b) => a !== b && overlaps(a, b)))).toEqual([]);
});

test('a whole trained model pasted into an empty project is the same model', () => {
  const graph = trained(laidOut(feedbackModel()));
  expect(
    withFragment(
      unwired([]),
      throughClipboard(
        graph,
        graph.nodes.map(({ id }) => id),
      ),
    ),
  ).toEqual(graph);
});

test.each([
  ['a new cell', withCell('mine', { mine: leaky(0.5), unused: leaky(1) }), withCell('gru'), ['mine']],
  ['the same cell', withCell('mine', { mine: leaky(0.5) }), withCell('mine', { mine: leaky(0.5) }), ['mine']],
  ['a namesake', withCell('mine', { mine: leaky(0.5) }), withCell('mine', { mine: leaky(0.9) }), ['mine', 'mine2']],
  ['a cell that hides a published one', withCell('gru', { gru: leaky(0.5) }), withCell('gru'), ['gru2']],
  ['a published cell that is hidden here', withCell('gru'), withCell('gru', { gru: leaky(0.5) }), ['gru', 'gru2']],
])('pasting %s leaves every node with the equations it had', (_, source, destination, names) => {
  const pasted = withFragment(destination, throughClipboard(source, ['a']));
  const equations = (graph) => graph.nodes.map(({ cell }) => cellSource(cell, graph));
  expect(equations(pasted)).toEqual([...equations(destination), ...equations(source)]);
  expect(Object.keys(pasted.cells)).toEqual(names);
});

test('a paste beyond the limit of nodes is refused', () => {
  const full = unwired(range(LIMITS.nodes).map((index) => ({ id: `n${index}`, type: 'add' })));
  expect(() => withFragment(full, withCell('gru'))).toThrow(/at most 500 nodes/);
});
