import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isDone, judgeChoice, judgeNumber } from '../../engine/lessons/checks.ts';
import { loadLesson } from '../../engine/lessons/load.ts';
import { codeIn, spansOf } from '../../engine/lessons/markup.ts';
import { read } from '../../engine/lessons/readings.ts';
import { look, projectsOf } from './support.ts';

const manual = readFileSync(new URL('../../docs/lessons.md', import.meta.url), 'utf8');
const example = /```json\n(.*?)\n```/s.exec(manual)[1];
const withStep = (step) => {
  const lesson = JSON.parse(example);
  return { ...lesson, steps: [lesson.steps[0], { title: 'Two', text: 'Hello', ...step }] };
};

test('the example of the manual is read in any usual encoding, and reads back as it was stored', () => {
  const lesson = loadLesson(example);
  expect(lesson.steps).toHaveLength(2);
  expect(loadLesson(Buffer.from(`\uFEFF${example}`, 'utf16le'))).toEqual(lesson);
  expect(loadLesson(JSON.stringify(lesson))).toEqual(lesson);
});

test.each([
  ['{"format": "unroll-lesson",\n oops}', 'The lesson is not valid JSON on line 2'],
  [{ format: 'unroll' }, 'This is a project'],
  [{ format: 'unroll-lesson', version: 2 }, 'from a newer Unroll'],
  [{ ...withStep({}), steps: [{ title: 'One', text: 'Hi' }] }, 'Step 1 ("One"), field "project": it is missing'],
  [{ ...withStep({}), version: '1' }, 'Field "version": it must be 1, not "1".'],
  [withStep({ title: ' ' }), 'field "title": it is empty'],
  [withStep({ text: undefined }), 'Step 2 ("Two"), field "text": it is missing'],
  [withStep({ text: undefined, txet: 'Hi' }), 'Step 2 ("Two"): there is no field "txet"'],
  [withStep({ tasks: [{ label: 'Go', check: 'train' }] }), 'field "tasks.1.check": it must be one of "selected"'],
  [
    withStep({ tasks: [{ label: 'Go', check: 'cursor', at: '3' }] }),
    'field "tasks.1.at": it must be a number, not "3"',
  ],
  [withStep({ tasks: [{ label: 'Go', check: 'value', of: { read: 'error' } }] }), 'give "above", "below" or both'],
  [withStep({ point: { node: 'a', tab: 'data' } }), 'field "point": give exactly one of'],
  [withStep({ question: { ask: 'Why?' } }), 'field "question": give exactly one of'],
  [withStep({ project: { format: 'unroll', version: 1, nodes: [] } }), 'field "project": Field "edges"'],
])('a mistake is refused with its place: %#', (source, message) => {
  expect(() => loadLesson(source)).toThrow(message);
});

test('markup knows emphasis and code, and leaves the rest alone', () => {
  expect(spansOf('**a** *b* `c * d` 2 * 3 * 4 <img src=x>')).toEqual([
    { style: 'strong', text: 'a' },
    { style: 'plain', text: ' ' },
    { style: 'em', text: 'b' },
    { style: 'plain', text: ' ' },
    { style: 'code', text: 'c * d' },
    { style: 'plain', text: ' 2 * 3 * 4 <img src=x>' },
  ]);
  expect([codeIn('```a\nb```'), codeIn('`a`')]).toEqual(['a\nb', undefined]);
});

test('each check tells done from not done', async () => {
  const seen = await look(projectsOf('state')[1]);
  const now = { ...seen, selected: ['u'], cursor: 4, view: { resets: [3] }, hasTrained: false };
  const cases = [
    ['selected', { node: 'u' }, { node: 'y' }],
    ['node', { has: { type: 'cell', size: 1 } }, { node: 'head', has: { type: 'cell' } }],
    ['wire', { from: 'u', to: 'memory' }, { from: 'u', to: 'memory', delay: 1 }],
    ['equations', { node: 'memory', define: ['h', 'keep'] }, { node: 'memory', define: ['c'] }],
    ['training', { has: { optimizer: 'adam', steps: 400 } }, { has: { steps: 1500 } }],
    ['data', { has: { noise: 0, length: 3000 } }, { has: { noise: 0.01 } }],
    ['view', { has: { resets: [3] } }, { has: { resets: [] } }],
    ['cursor', { at: 4 }, { at: 5 }],
    ['value', { of: { read: 'error' }, above: 0 }, { of: { read: 'error', prediction: 'one-step' }, above: 0 }],
  ];
  for (const [check, yes, no] of cases) {
    expect([check, isDone({ check, ...yes }, now), isDone({ check, ...no }, now)]).toEqual([check, true, false]);
  }
  expect(read({ read: 'signal', name: 'memory.h', at: 3, unit: 2 }, now)).toBeUndefined();
  expect(read({ read: 'weight', name: '__proto__', row: 1, column: 1 }, now)).toBeUndefined();
});

test('answers are judged as people type them', () => {
  const accepts = (text) => judgeNumber({ answer: -0.25 }, text, {}).isRight;
  expect(['-0.25', ' −0,26 ', '-2.5e-1'].map(accepts)).toEqual([true, true, true]);
  expect(['0.25', '-0.3', '', 'a quarter'].map(accepts)).toEqual([false, false, false, false]);
  expect(judgeNumber({ answer: 0 }, '', {}).isRight).toBe(false);
  const refusedOf = (answer, texts) => texts.filter((text) => !judgeNumber({ answer }, text, {}).isRight);
  const small = ['1/1024', '1 / 1,024', '2^-10', '0.5**10', '1/2^10', '9.8 × 10^−4', '0,001', '0.098%'];
  expect(refusedOf(2 ** -10, small)).toEqual([]);
  expect([refusedOf(3325, ['3,325', '1.5^20']), refusedOf(80, ['80 %']), refusedOf(-4, ['-2^2'])].flat()).toEqual([]);
  const notOne = ['1/', '/1', '1/0', '1^1^1', '1 1', '%', '0,001', '1 + 0'];
  expect(refusedOf(1, notOne)).toEqual(notOne);
  expect(judgeNumber({ answer: 2 ** -10 }, '1/512', {}).reply).toContain('1/512 is too high');
  expect(judgeChoice({ choices: [{}, { right: true }] }, 0).isRight).toBe(false);
  expect(judgeChoice({ choices: [{}, {}] }, 0).isRight).toBe(true);
});

test('no lesson counts on a keyboard or a wide screen', () => {
  const text = readdirSync('public/lessons').map((name) => readFileSync(`public/lessons/${name}`, 'utf8'));
  expect(text.join().match(/`[,.]`|arrow keys|, on the right|to the right of/g)).toBeNull();
});
