// What the names and signs in one cell's equations mean, as far as a student may not know them.
import { parse } from '../../../engine/language/parse.ts';
import { childrenOf, type Expression, type Statement } from '../../../engine/language/syntax.ts';
import { Names } from './notation.ts';
import { notesIn } from './tex.ts';

export interface Term {
  term: string;
  meaning: string;
}

/** By the name under which each is printed. */
const MEANINGS = new Map(
  Object.entries({
    σ: 'the sigmoid, from 0 to 1',
    softplus: 'log(1 + exp(v)), always above 0',
    relu: 'max(v, 0)',
    silu: 'v × σ(v), a smooth relu',
    gelu: 'a smooth relu',
    elu: 'v above 0, and exp(v) − 1 below',
    step: '1 above 0, and otherwise 0',
    spike: 'a step that training treats as smooth',
    layernorm: 'subtracts the mean of all entries, and divides by their standard deviation',
    normalize: 'divides a vector by its length',
    softmax: 'turns a vector into shares that add up to 1',
    rowsum: 'adds up each row of a matrix',
    rowmean: 'averages each row of a matrix',
    dot: 'written aᵀb, multiplies two vectors entry by entry, and adds up',
    outer: 'written a bᵀ, the matrix of every entry of a times every entry of b',
    '@': 'a matrix times a vector',
  }),
);

export function glossaryOf(source: string): Term[] {
  const { statements } = parse(source);
  const names = new Names(statements);
  const printedIn = (expression: Expression): string[] => [
    ...(expression.kind === 'call' && names.builtIn(expression) ? [names.calleeName(expression)] : []),
    ...(names.isVaryingProduct(expression) ? ['@'] : []),
    ...childrenOf(expression).flatMap(printedIn),
  ];
  const used = new Set(statements.flatMap((each) => (each.kind === 'assign' ? printedIn(each.expression) : [])));
  const notes = notesIn(source);
  return [
    ...statements.flatMap((statement) => explainStates(statement, notes)),
    ...[...MEANINGS].filter(([term]) => used.has(term)).map(([term, meaning]) => ({ term, meaning })),
  ];
}

/** A comment with one part for each state on its line explains them in turn. */
function explainStates(statement: Statement, notes: (string | undefined)[]): Term[] {
  if (statement.kind !== 'state') return [];
  const note = notes[statement.names[0].span.line - 1];
  if (!note) return [];
  const [terms, parts] = [statement.names.map(({ text }) => text), note.split(', ')];
  if (parts.length !== terms.length) return [{ term: terms.join(', '), meaning: note }];
  return terms.map((term, index) => ({ term, meaning: parts[index] }));
}
