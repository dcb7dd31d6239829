import { expect, test } from 'vitest';
import { checkEquations, defineCell } from '../../engine/language/check.ts';
import { ownCell, problemsOf } from '../cells/support.ts';

const around = (line) => `state h\noption act = tanh\n${line}\nh' = act(W @ x + U @ h)\noutput h'`;
const messagesOf = (source) => checkEquations(source).errors.map(({ message }) => message);

test.each([
  ['a = h $ h', 7, '"$" is not part of the language'],
  ['a = h ⊙ h', 7, 'Write * instead'],
  ['a = h ^ 2', 7, 'Write a product, such as v * v, instead'],
  ['a = h +  # more', 8, 'Expected a name, a number or (, but the line ends'],
  ['a = (h', 7, 'Expected ")"'],
  ['a = h h', 7, 'Expected the end of the line'],
  ['a h', 3, 'Expected "=", but found "h"'],
  ['learn 3', 7, 'Expected a name'],
  ['learn w = h', 11, 'An initial value can use numbers, options and weights declared above'],
  ['state p like h', 14, 'Expected "x"'],
  ['learn w = uniform(1, 0)', 11, 'Put the smaller number first: uniform(0, 1)'],
  ['a = 1e39', 5, 'too large'],
  ['a = (h) @ x', 9, 'Only a matrix name can stand left of @'],
  ['a = transpose(U) * h', 18, 'Expected "@"'],
  ['a = w @ x', 5, 'a capitalised name of its own, such as W_w'],
  ['a = V @ 2', 9, 'needs a vector, not a number'],
  ['a = V * x', 5, 'A matrix multiplies a vector with @'],
  ['a = bias', 5, '"bias" is not defined. Assign it above, or declare it: learn bias'],
  ["a = h'", 5, "h' has no value yet"],
  ['a = act', 5, 'act is a function. Call it'],
  ['a = sigmod(h)', 5, 'Did you mean "sigmoid"?'],
  ['a = fourier(h)', 5, 'is not a function. The functions are'],
  ['a = tanh(h, h)', 5, 'tanh takes one argument'],
  ['a = max(h)', 5, 'max takes two arguments'],
  ['option gate = max', 15, 'An option is a number or one of'],
  ['h = x', 1, "already defined on line 1. Its new value is written h'"],
  ['learn act', 7, 'already defined on line 2. A name is given once'],
  ['x = h', 1, 'already has a meaning'],
  ['learn tanh', 7, 'already has a meaning'],
  ["c' = h", 1, 'Only a state has a new value. Declare it above: state c'],
  ['state c', 7, "State c never gets a new value. Add a line c' = ..."],
])('%s is refused at column %i', (line, column, reason) => {
  const { definition, errors } = checkEquations(around(line));
  expect(definition).toBeUndefined();
  expect(errors).toHaveLength(1);
  expect(errors[0].message).toContain(`Line 3, column ${column}: `);
  expect(errors[0].message).toContain(reason);
});

test.each([
  ['', /^Line 1, column 1: The cell emits nothing/],
  ['a = W @ x', /End it with a line: output a$/],
  ["state h\nh' = W @ x\noutput h", /^Line 3, column 8: The output must be a new state or a named value/],
  ['a = W @ x\noutput a\noutput a', /^Line 3, column 8: A cell has one output/],
])('the output of %j is refused', (source, message) => {
  expect(() => defineCell(source)).toThrow(message);
});

test('one slip neither hides the next nor is reported again at each use', () => {
  expect(messagesOf(around('a = (\nb = )'))).toHaveLength(2);
  expect(messagesOf(around('a = unknown\nb = a * a'))).toHaveLength(1);
});

test('lines are counted alike with every line ending', () => {
  for (const ending of ['\r\n', '\r']) {
    expect(messagesOf(around('a = ?').replaceAll('\n', ending))).toEqual(messagesOf(around('a = ?')));
  }
});

test("a cell's error, or a wrong option, is reported at the node", () => {
  expect(problemsOf(ownCell(around('a = ?')))).toMatch(/^Node "rnn": cell "own" has an error.*Line 3, column 5/);
  expect(problemsOf(ownCell(around(''), { options: { akt: 'relu' } }))).toMatch(/no option "akt". Did you mean "act"/);
  expect(problemsOf(ownCell(around(''), { options: { act: 2 } }))).toMatch(/option "act" must be one of/);
  expect(problemsOf(ownCell(around('option dt = 1'), { options: { dt: 'tanh' } }))).toMatch(/must be a number/);
});
