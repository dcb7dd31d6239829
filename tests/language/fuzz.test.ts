// Whatever is typed gives either errors that point into the text, or a cell that compiles, typesets and draws.
import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { layOut } from '../../app/features/equations/diagram/layout.ts';
import { partsOf } from '../../app/features/equations/diagram/parts.ts';
import { Names } from '../../app/features/equations/notation.ts';
import { texLines } from '../../app/features/equations/tex.ts';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import { compile } from '../../engine/graph/compile.ts';
import { checkEquations } from '../../engine/language/check.ts';
import { parse } from '../../engine/language/parse.ts';
import { CONSTANTS, EquationError, FUNCTIONS, INITIAL_FUNCTIONS, KEYWORDS } from '../../engine/language/syntax.ts';
import { flattenWeights } from '../../engine/model/weights.ts';
import { ownCell, problemsOf } from '../cells/support.ts';

const word = fc.constantFrom(
  ...KEYWORDS,
  ...FUNCTIONS,
  ...INITIAL_FUNCTIONS,
  ...CONSTANTS,
  ..."fixed keys S S' [ ] []".split(' '),
  ..."x h h' c' W U b __proto__ constructor 0 1.5 1e99 .e + - * / @ ( ) , = ' # \n \r \t \u2028".split(' '),
);

const mutated = fc
  .tuple(fc.constantFrom(...CATALOGUE.values()), fc.array(fc.tuple(fc.nat(), fc.nat(4), word), { maxLength: 3 }))
  .map(([{ equations }, edits]) =>
    edits.reduce(
      (text, [at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
      equations,
    ),
  );

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    fc.constantFrom('x', 'h', 'p', 'w', 'k', 'dt', '0', '2', '1e-9', '1e30'),
    fc.tuple(tie('expression'), fc.constantFrom(...'+-*/'), tie('expression')).map((parts) => `(${parts.join(' ')})`),
    fc.tuple(tie('expression'), tie('expression')).map((args) => `max(${args})`),
    fc
      .tuple(fc.constantFrom('-', 'act', 'sqrt', 'abs', 'W @ ', 'transpose(U) @ '), tie('expression'))
      .map(([before, inside]) => `${before}(${inside})`),
  ),
}));
const HEAD = 'state h\nstate p like x\noption dt = 1\noption act = tanh\nlearn w\nlearn scalar k';
const grammatical = fc
  .tuple(expression, expression, expression, fc.constantFrom('a', "h'", "p'"))
  .map(([a, h, p, emitted]) => `${HEAD}\na = ${a}\nh' = ${h} * a\np' = ${p}\noutput ${emitted}`);

/** Any shapes in any places, so that many are refused. */
const formula = (leaves, calls, pairs) =>
  fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(...leaves),
      fc.tuple(tie('part'), fc.constantFrom(...'+-*/'), tie('part')).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(fc.constantFrom(...calls), tie('part')).map(([before, inside]) => `${before}(${inside})`),
      fc.tuple(fc.constantFrom(...pairs), tie('part'), tie('part')).map(([name, ...args]) => `${name}(${args})`),
    ),
  })).part;
const CALLS = ['sum', 'mean', 'softmax', 'layernorm', 'normalize', 'spike', 'gelu', 'M @ ', 'transpose(M) @ '];
const PAIRS = ['outer', 'dot', 'max'];
const shape = fc.constantFrom('', '[]', '[keys]', '[inputs]', '[units, keys]', '[keys, keys]', '[units, units]');
const value = formula(['x', 'h', 'S', 'm', 'M', 'w', 'keys', '0', '2'], [...CALLS, 'S @ ', 'W @ '], PAIRS);
const initial = formula(
  ['M', 'keys', 'units', 'pi', '0', '2'],
  [...CALLS, 'legendre_a', 'legendre_b'],
  [...PAIRS, 'normal', 'uniform', 'linspace', 'with_radius'],
);
const shaped = fc
  .tuple(fc.constantFrom('learn', 'fixed'), shape, initial, shape, value, value)
  .map(([kind, ofWeight, start, ofState, next, emitted]) =>
    [
      `option keys = 5\nstate h, m[], S[units, keys], t${ofState}\nfixed M[units, keys] = normal(0, 1)`,
      `${kind} w${ofWeight} = ${start}\nh' = h\nm' = m\nS' = S\nt' = ${next}\noutput 1 * ${emitted}`,
    ].join('\n'),
  );

function isAccepted(source) {
  const { definition, errors } = checkEquations(source);
  expect(definition === undefined).toBe(errors.length > 0);
  const lines = source.split(/\r\n|\r|\n/);
  for (const error of errors) {
    expect(error).toBeInstanceOf(EquationError);
    const { line, column, length } = error.span;
    expect(column).toBeGreaterThanOrEqual(1);
    expect(column + length).toBeLessThanOrEqual(lines[line - 1].length + 1);
  }
  if (definition)
    expect(problemsOf(ownCell(source))).toMatch(/^$|^Node "rnn": (line \d+ of its equations|option .* is a length)/);
  return definition !== undefined;
}

test.each([
  ['any text', fc.string({ unit: 'binary', maxLength: 80 })],
  ['words of the language in any order', fc.array(word, { maxLength: 30 }).map((words) => words.join(' '))],
  ['catalogue cells with slips', mutated],
  ['grammatical cells', grammatical],
])('%s', (_, sources) => {
  fc.assert(
    fc.property(sources, (source) => void isAccepted(source)),
    { seed: 4, numRuns: 1500 },
  );
});

test('a cell with any shapes is refused in its place, or gives weights and a step of the sizes it declares', () => {
  const accepted = fc.sample(shaped, { seed: 6, numRuns: 1000 }).filter(isAccepted);
  const fitting = accepted.filter((source) => problemsOf(ownCell(source)) === '');
  expect(fitting.length).toBeGreaterThan(25);
  for (const source of fitting) {
    const { operations, states, parameters } = compile(ownCell(source));
    for (const { next, width } of states) expect(operations[next].width, source).toBe(width);
    expect(operations.every(({ width }) => Number.isInteger(width))).toBe(true);
    try {
      flattenWeights(parameters, {}, 1);
    } catch (error) {
      expect(error.message, source).toMatch(/^The formula of weight "rnn.w" gives/);
    }
  }
});

test('every accepted cell typesets and draws', () => {
  const accepted = fc.sample(grammatical, { seed: 5, numRuns: 50 }).filter(isAccepted);
  expect(accepted.length).toBeGreaterThan(20);
  for (const source of accepted) {
    for (const { tex } of texLines(source)) katex.renderToString(tex, { strict: 'error' });
    const { boxes } = layOut(partsOf(checkEquations(source).definition, new Names(parse(source).statements)));
    expect(boxes.map(({ part }) => part.name)).toEqual(expect.arrayContaining(['x', 'h', 'p', 'a', "h'", "p'"]));
    expect(boxes.every(({ x, y }) => Number.isFinite(x + y))).toBe(true);
  }
});
