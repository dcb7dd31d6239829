import { expect, test } from 'vitest';
import { isLegible, layOut } from '../../app/features/equations/diagram/layout.ts';
import { outlineOf } from '../../app/features/equations/diagram/outline.ts';
import { partsOf } from '../../app/features/equations/diagram/parts.ts';
import { Names } from '../../app/features/equations/notation.ts';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import { defineCell } from '../../engine/language/check.ts';
import { parse } from '../../engine/language/parse.ts';

const partsIn = (source) => partsOf(defineCell(source), new Names(parse(source).statements));
const text = (label = []) => label.map((run) => run.text + (run.subscript ?? '')).join('');

/** A part with everything that feeds it, back to the named values. */
function spell(part) {
  const inputs = part.inputs.map(
    ({ from, isNegated }) => (isNegated ? '-' : '') + (from.name === undefined ? spell(from) : from.name),
  );
  return `${text(part.label)}${part.detail ? `{${text(part.detail)}}` : ''}(${inputs.join(' ')})`;
}

test.each([
  ['lstm', 'f', 'σ{Wf, Uf, bf}((x h))'],
  ['lstm', "c'", '+(×(f c) ×(i g))'],
  ['lstm', "h'", "×(o tanh(c'))"],
  ['gru', 'n', 'tanh{Wn, bn}(x ×(r linear{Un}(h)))'],
  ['gru', "h'", '+(×(1 −(z) n) ×(z h))'],
  ['atr', 'f', 'σ(+(p -q))'],
  ['antisymmetric-rnn', 'a', 'linear{U, −Uᵀ, −γ}(h)'],
  ['fastrnn', "h'", '+(× σ(α)(n) × σ(β)(h))'],
])('in %s, %s is drawn as %s', (id, name, drawn) => {
  expect(spell(partsIn(CATALOGUE.get(id).equations).find((part) => part.name === name))).toBe(drawn);
});

/** These have too many parts for the dialog of a small laptop. */
const OVERSIZED = ['s4d', 'matrix-lstm', 'rwkv4', 'ltc'];

test.each([...CATALOGUE.values()])('$id has a box for each name, and nothing overlaps', ({ id, equations }) => {
  const { boxes, wires, width, height } = layOut(partsIn(equations));
  for (const { name } of defineCell(equations).assignments) {
    expect(boxes.filter(({ part }) => part.name === name)).toHaveLength(1);
  }
  const runs = wires.flatMap(({ runs: own, from, to }) => own.map((run) => ({ ...run, ends: [from, to] })));
  for (const box of boxes) {
    const covers = (left, right, y, reach) =>
      left < box.x + box.width / 2 && right > box.x - box.width / 2 && Math.abs(y - box.y) < box.height / 2 + reach;
    expect(boxes.filter((b) => covers(b.x - b.width / 2, b.x + b.width / 2, b.y, b.height / 2))).toHaveLength(1);
    expect(runs.some(({ left, right, y, ends }) => !ends.includes(box.part) && covers(left, right, y, 0))).toBe(false);
  }
  expect(runs.every(({ left, right, y }) => left < right && y > 0 && y < height)).toBe(true);
  // What fits the dialog of a small laptop at four fifths of its size.
  expect(width < 1450 && height < 620, `${width} × ${height}`).toBe(!OVERSIZED.includes(id));
});

test.each(OVERSIZED)('%s has an outline that fits, with a box for each new state', (id) => {
  const { equations } = CATALOGUE.get(id);
  const definition = defineCell(equations);
  const parts = outlineOf(definition, new Names(parse(equations).statements));
  expect(parts.map(({ name }) => name)).toEqual(
    expect.arrayContaining(definition.states.map(({ name }) => `${name}'`)),
  );
  expect(isLegible(layOut(parts))).toBe(true);
});

test('a cell that would take seconds to lay out is not drawn', () => {
  const lines = Array.from({ length: 150 }, (_, at) => `a${at + 1} = a${at} * x`);
  expect(layOut(partsIn(['a0 = W @ x', ...lines, 'output a150'].join('\n')))).toBeUndefined();
});
