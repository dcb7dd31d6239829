import { expect, test } from 'vitest';
import { allItems } from '../../app/features/editor/items.ts';
import { ranked } from '../../app/ui/commands/rank.ts';
import { addBlock, BLOCK_NAMES } from '../../engine/edits/blocks.ts';
import { connect, findNode, updateNode } from '../../engine/edits/graph.ts';
import { endsOf } from '../../engine/edits/groups.ts';
import { loadProject } from '../../engine/files/load.ts';
import { analyse } from '../../engine/graph/analyse.ts';
import { feedbackModel, wiring } from './projects.ts';

const BLOCKS = Object.keys(BLOCK_NAMES);
const wide = () => updateNode(feedbackModel(), 'rnn', { size: 12 });

test.each(BLOCKS)('the %s block fits into every wire of a model', (block) => {
  for (const graph of [feedbackModel(), wide()]) {
    for (const edge of graph.edges.keys()) {
      expect(analyse(loadProject(addBlock(graph, block, { edge }))).problems).toEqual([]);
    }
  }
});

test.each(BLOCKS)('the %s block, added on its own, has one way in and takes any width there', (block) => {
  const graph = addBlock(wide(), block);
  const { entries, exits } = endsOf(graph, graph.groups[0]);
  expect([entries.length, exits.length]).toEqual([1, 1]);
  for (const from of ['u', 'rnn']) {
    expect(analyse(connect(connect(graph, from, entries[0]), exits[0], 'head')).problems).toEqual([]);
  }
});

test('a residual block keeps the width of a wide wire, and adds its input to its result', () => {
  const graph = addBlock(wide(), 'residual', { edge: 2 });
  expect(wiring(graph)).toContain('entry>norm norm>expand expand>project project>skip entry>skip');
  expect(findNode(graph, 'entry').type).toBe('concat');
  expect(analyse(graph).nodes.get('skip').width).toBe(12);
});

test('each convolution in a stack doubles the dilation', () => {
  const stack = ['u', 'filters', 'filters2'].reduce((graph, from) => addBlock(graph, 'convolution', { from }), wide());
  expect(['taps', 'taps2', 'taps3'].map((id) => findNode(stack, id).taps[1])).toEqual([2, 4, 8]);
  expect(stack.groups.at(-1).name).toBe('Dilated convolution 3');
});

test.each([
  ['embedding', 'Dense', []],
  ['convolution', 'Dilated convolution', ['Delay', 'S4D']],
  ['norm', 'Norm', ['Layer-normalised LSTM']],
  ['layer normalization', 'Norm', []],
  ['state space', 'Linear state space', ['Mamba (S6)', 'S4D', 'LRU', 'Mamba block']],
  ['transformer', 'Attention', []],
])('a search for "%s" finds %s first', (query, first, others) => {
  const found = ranked(allItems({}), query).map(({ label }) => label);
  expect(found[0]).toBe(first);
  expect(found).toEqual(expect.arrayContaining(others));
});
