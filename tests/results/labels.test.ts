import { expect, test } from 'vitest';
import { cellsToCompare } from '../../app/features/results/comparison.ts';
import { describeModel } from '../../app/features/results/models.ts';
import { updateNode } from '../../engine/edits/graph.ts';
import { explainArx } from '../../engine/results/arx-words.ts';
import { cell, dense, input, output, outputError, project } from '../graphs.ts';

test("a run's label names the taps in which it differs from the run before", () => {
  const before = outputError();
  const after = updateNode(before, 'past_y', { taps: [1, 2, 3, 4, 5] });
  expect(describeModel(after, before)).toBe(`${describeModel(before)}, past_y taps 1–5`);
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
