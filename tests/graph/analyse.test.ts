import { expect, test } from 'vitest';
import { analyse } from '../../engine/graph/analyse.ts';
import { compile } from '../../engine/graph/compile.ts';
import { cell, dense, input, output, outputError, project } from '../graphs.ts';

const messages = (graph) =>
  analyse(graph)
    .problems.map(({ message }) => message)
    .join('\n');

test('widths are inferred round a loop, and parameters are found and counted', () => {
  const { nodes, parameters, problems } = analyse(outputError());
  expect(problems).toEqual([]);
  expect(nodes.get('past_y')).toMatchObject({ inputWidth: 1, width: 3, parameters: 0 });
  expect(nodes.get('hidden')).toMatchObject({ inputWidth: 5, width: 10, parameters: 60 });
  expect(parameters).toBe(71);
});

test('an unfinished graph still gives what is known', () => {
  const { nodes, problems } = analyse(project([input(3), cell('rnn', 'rnn', 5), dense('loose', 2)], 'x>rnn'));
  expect(nodes.get('rnn').parameters).toBe(45);
  expect(nodes.get('loose')).toEqual({ width: 2, weights: [] });
  expect(problems.map(({ node }) => node)).toEqual(['loose', undefined]);
});

test('a loop without a delay is reported with a fix that works', () => {
  const graph = project([input(), dense('a', 2), dense('b', 1), output()], 'x>a a>b b>a b>y');
  const [{ loop, message }] = analyse(graph).problems;
  expect(message).toContain('The loop through "a", "b" has no delay');
  expect(loop).toEqual({ edges: [1, 2], fix: 2 });
  expect(() => compile(graph)).toThrow(message);
  graph.edges[loop.fix].delay = 1;
  expect(analyse(graph).problems).toEqual([]);
});

test.each([
  ['tap 0 in a loop', [dense('a', 1), { id: 'd', type: 'delay', taps: [0, 1] }], 'x>a a>d d>a a>y', 'has no delay'],
  ['an output of another width', [dense('a', 4)], 'x>a a>y', 'Node "y": it receives 4 values but its width is 1'],
  [
    'adding unequal widths',
    [dense('a', 4), { id: 's', type: 'add' }],
    'x>a x>s a>s s>y',
    'Node "s": it can only add wires of the same width, but they are 1 and 4',
  ],
  ['a slice past the end', [{ id: 's', type: 'slice', start: 1, end: 2 }], 'x>s s>y', 'Node "s": its end is 2'],
  [
    'a width that depends on itself',
    [{ id: 'c', type: 'concat' }, dense('a', 1)],
    'x>c c>c@1 c>a a>y',
    'Node "c": its width depends on itself',
  ],
  ['a wire into an input', [], 'x>y y>x@1', 'Node "x": an input reads data'],
  [
    'an unknown option',
    [cell('r', 'unicornn', 1, { options: { dtt: 1 } })],
    'x>r r>y',
    'Node "r": this cell has no option "dtt". Did you mean "dt"?',
  ],
  [
    'an option of the wrong kind',
    [cell('r', 'rnn', 1, { options: { act: 2 } })],
    'x>r r>y',
    'option "act" must be one of',
  ],
  [
    'bidirectional in a loop',
    [cell('r', 'gru', 1, { wrappers: [{ type: 'bidirectional' }] }), dense('a', 1)],
    'x>r r>a a>y y>r@1',
    'Node "r": a bidirectional cell needs its whole input',
  ],
  [
    'ids that spell the same name',
    [cell('a', 'rnn', 1, { wrappers: [{ type: 'stacked' }] }), dense('a.layer1', 1)],
    'x>a a>a.layer1 a.layer1>y',
    'shares the name "a.layer1.W"',
  ],
])('%s is an error that names the place', (_, nodes, edges, message) => {
  const graph = project([input(), ...nodes, output()], edges);
  expect(messages(graph)).toContain(message);
  expect(() => compile(graph)).toThrow(message);
});

test('a target that is also an undelayed input is a warning, and a delayed one is not', () => {
  const nodes = [{ id: 'x', type: 'input', columns: ['y1'] }, dense('a', 1), output()];
  expect(analyse(project(nodes, 'x>a a>y')).problems).toMatchObject([{ severity: 'warning', node: 'x' }]);
  expect(analyse(project(nodes, 'x>a@1 a>y')).problems).toEqual([]);
});
