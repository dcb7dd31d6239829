import { expect, test } from 'vitest';
import { cellsToCompare } from '../../app/features/results/comparison.ts';
import { describeModel } from '../../app/features/results/models.ts';
import { updateNode } from '../../engine/edits/graph.ts';
import { explainArx } from '../../engine/results/arx-words.ts';
import { cell, dense, input, output, outputError, project } from '../graphs.ts';

test("a run's label names the taps in which it differs from the first run", () => {
  const before = outputError();
  const after = updateNode(before, 'past_y', { taps: [1, 2, 3, 4, 5] });
  const kept = [before, after, after];
  const [first, ...later] = kept.map((model) => describeModel(model, kept));
  expect(later).toEqual([`${first}, past_y taps 1–5`, `${first}, past_y taps 1–5`]);
});

test('runs of a graph unlike the first are told apart from each other', () => {
  const first = project([input(), cell('rnn', 'gru', 2), dense('out', 1), output()], 'x>rnn rnn>out out>y');
  const kept = [first, outputError(), updateNode(outputError(), 'past_y', { taps: [1, 4] })];
  expect(describeModel(kept[2], kept)).toBe(`${describeModel(kept[1], kept)}, past_y taps 1, 4`);
});

test('a comparison includes the present cell until the user chooses', () => {
  const graph = project([input(), cell('rnn', 'mine', 2), dense('head', 1), output()], 'x>rnn rnn>head head>y');
  expect(cellsToCompare(graph, 'rnn', {})).toEqual(['rnn', 'lstm', 'gru', 'mine']);
  expect(cellsToCompare(graph, 'rnn', { cells: ['gru'] })).toEqual(['gru']);
});

test('the orders of a linear model are put into words', () => {
  expect(explainArx('ARX(2,6,5)', { na: 2, nb: 6, nk: 5 })).toBe(
    'ARX(2,6,5) is a weighted sum of the last 2 outputs and 6 values of each input, the newest from 5 steps ago.',
  );
  expect(explainArx('AR(1)', { na: 1, nb: 0, nk: 0 })).toBe('AR(1) is a weighted sum of the last output.');
});
