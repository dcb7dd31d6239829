import katex from 'katex';
import { expect, test } from 'vitest';
import { glossaryOf } from '../../app/features/equations/glossary.ts';
import { texLines } from '../../app/features/equations/tex.ts';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import { defineCell } from '../../engine/language/check.ts';

const render = (tex) => katex.renderToString(tex, { strict: 'error' });
const last = (lines) => texLines(`state h\noption dt = 1\nlearn w, b\n${lines}`).at(-1).tex;

test.each([
  ["h' = sigmoid(W_f @ x + U_f @ h + b)", 'h_{t} = σ(W_{f} x_{t} + U_{f} h_{t-1} + b)'],
  ['theta = (1 - w) * h', 'θ_{t} = {{(1 - w)} \\odot h_{t-1}}'],
  ['step = dt * sigmoid(w)', '\\mathit{step} = {\\mathit{dt} \\cdot σ(w)}'],
  ['g_y = h / (1 + abs(h))', 'g_{y,t} = \\dfrac{h_{t-1}}{1 + \\lvert h_{t-1} \\rvert}'],
  ['o1 = transpose(U) @ (w * h)', 'o_{1,t} = U^{\\top} {({w \\odot h_{t-1}})}'],
  ['a = 2 * w', 'a = {2 \\, w}'],
  ['a = w - (b - -w)', 'a = w - {(b - {(-w)})}'],
  ['a = 2 * 3e-9', 'a = {2 \\cdot 3{\\times}10^{-9}}'],
  ['A = outer(h, w)', 'A_{t} = h_{t-1} \\, w^{\\top}'],
  ['a = dot(w, h)', 'a_{t} = w^{\\top} h_{t-1}'],
  ['a = sum(outer(h, w))', 'a_{t} = \\operatorname{rowsum}(h_{t-1} \\, w^{\\top})'],
])('%s is typeset', (line, tex) => {
  expect(last(line)).toBe(tex);
  expect(render(tex)).toContain('katex');
});

test('every line of every cell is valid TeX, under its own name', () => {
  for (const { equations } of CATALOGUE.values()) {
    const lines = texLines(equations);
    expect(lines.map(({ name }) => name)).toEqual(defineCell(equations).assignments.map(({ name }) => name));
    for (const { tex } of lines) expect(render(tex)).toContain('katex');
  }
});

test.each(['__proto__', 'constructor', '_', 'a_', 'a__b', 'a_b_c', 'href', 'def', 'Omega_pi', 'n'.repeat(900)])(
  'the name %.20s is harmless',
  (name) => {
    const tex = last(`${name} = ${name}(${name}' * ${name} @ x)  # \\href{javascript:1}{<b>}`);
    expect(render(tex)).not.toMatch(/<a |<b>|javascript/);
    expect(tex.length).toBeLessThan(300);
  },
);

test('lines that do not parse yet are left out', () => {
  expect(texLines('a = x +\nb = x').map(({ name }) => name)).toEqual(['b']);
});

test("the glossary has a cell's states, and only the functions that it uses", () => {
  const glossary = glossaryOf(CATALOGUE.get('linear-attention').equations);
  expect(glossary.map(({ term }) => term)).toEqual(['S', 'z', 'elu', 'dot', 'outer', '@']);
  expect(glossary[1].meaning).toBe('sum of keys');
});
