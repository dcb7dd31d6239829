import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { packFile, unpackFile } from '../../engine/assignments/carried.ts';
import { assignmentId, formatOf, loadAssignment, loadHandIn } from '../../engine/assignments/files.ts';
import { judge } from '../../engine/assignments/judge.ts';
import { marksCsv, readPaper, rowsOf, worksOf } from '../../engine/assignments/marks.ts';
import { termsOfLesson } from '../../engine/assignments/terms.ts';
import { startBackend } from '../../engine/backends/choose.ts';
import { readTable } from '../../engine/data/read-table.ts';
import { splitData } from '../../engine/data/split.ts';
import { selfContained } from '../../engine/export/json.ts';
import { unpackLink } from '../../engine/files/link.ts';
import { Evaluator } from '../../engine/results/evaluator.ts';
import { classroomSchemas } from '../../scripts/schema.ts';
import { cell, dense, project, series } from '../graphs.ts';
import { ASSIGNMENT, echo, signal, U, Y } from './support.ts';

const fixture = (name) => readFileSync(`tests/fixtures/assignments/${name}`);
const assignment = loadAssignment(fixture('assignment-1.json'));
const handIn = loadHandIn(fixture('hand-in-1.json'));
const { backend } = await startBackend('wasm');
const table = await readTable(unpackFile(assignment.files[0]).bytes, 'echo.csv');
const splits = splitData(assignment.project, table);
const judged = (model, changes = {}) => judge(model, { ...assignment, ...changes }, splits, backend);
const { data } = assignment.project;
const around = (middle, rest = {}) =>
  project([U, middle, dense('head', 1), Y], 'u>mid mid>head head>y', { data, ...rest });

test('the version 1 file, link and hand-in still belong together', () => {
  expect(assignment).toEqual(ASSIGNMENT);
  expect(loadAssignment(unpackLink(String(fixture('link-1.txt')).trim()))).toEqual(assignment);
  expect(assignmentId(assignment)).toBe(handIn.for.id);
  expect(assignmentId({ ...assignment, goals: { score: 9 } })).not.toBe(handIn.for.id);
  expect(judged(handIn.project)).toMatchObject({ score: 0, parameters: 2, goals: [true, true], faults: [] });
});

test('the published schemas are current: if not, run npx tsx scripts/schema.ts', () => {
  for (const [name, text] of classroomSchemas()) expect(readFileSync(`public/schema/${name}`, 'utf8')).toBe(text);
});

test.each([[[0xef, 0xbb, 0xbf, 65, 13, 10]], [[80, 75, 0, 255, 128]]])('data travels byte for byte: %j', (values) => {
  const file = { name: 'log', bytes: Uint8Array.from(values) };
  expect(unpackFile(JSON.parse(JSON.stringify(packFile(file))))).toEqual(file);
});

test.each([
  [{ version: 2 }, /newer Unroll/],
  [{ questions: [{ ask: '' }] }, /questions.1.ask/],
  [{ files: [] }, /"echo.csv", is missing/],
  [{ scoring: { ...assignment.scoring, column: 'u' } }, /no target "u"/],
])('an assignment with %j is refused', (changes, message) => {
  expect(() => loadAssignment({ ...assignment, ...changes })).toThrow(message);
});

test("the score is on the teacher's rows and warm-up, whatever the hand-in says", () => {
  const errors = Array.from({ length: 16 }, (_, at) => (0.5 * signal(44 + at - 3)) ** 2);
  const rmse = Math.sqrt(errors.reduce((a, b) => a + b) / 16);
  expect(judged({ ...echo(0.5), training: { warmup: 19 } }).score).toBeCloseTo(rmse, 6);
  const moved = judged({ ...echo(0.5), data: { ...data, test: [0, 3] } });
  expect(moved.score).toBeCloseTo(rmse, 6);
  expect(moved).toMatchObject({ goals: [false, false], faults: [expect.stringContaining('ranges were changed')] });
});

test('an accuracy is the one that Results shows', () => {
  const classes = [...new Set(Array.from({ length: 11 }, (_, t) => String(signal(t)))), '0'];
  const nodes = [U, cell('rnn', 'gru', 3), dense('head', classes.length), { ...Y, classes }];
  const model = selfContained(project(nodes, 'u>rnn rnn>head head>y', { data }));
  const labelled = splitData(model, table);
  const scoring = { column: 'y', measure: 'accuracy', prediction: 'free' };
  const { accuracy } = new Evaluator(labelled, backend).results(model).outputs[0].model.freeRun;
  const terms = { project: model, scoring, goals: { score: accuracy }, locked: [] };
  expect(judge(model, terms, labelled, backend)).toMatchObject({ score: accuracy, goals: [true] });
});

test.each([
  ['reads the target', echo(1, 0, { ...U, columns: ['y'] })],
  ['reads "Y"', echo(1, 0, { ...U, columns: ['Y'] })],
  ['reads "copy"', echo(1, 0, { ...U, columns: ['copy'] })],
  ['output nodes were changed', { ...echo(1), nodes: echo(1).nodes.with(3, { ...Y, scored: 'last' }) }],
  ['bidirectional', selfContained(around(cell('mid', 'gru', 2, { wrappers: [{ type: 'bidirectional' }] })))],
  ['too large', around(cell('mid', 'lstm', 2000))],
  ['not been trained', echo()],
  ['diverges', echo(3e38)],
])('a model that is marked "%s" has no score and meets no goal', (fault, model) => {
  const { score, goals, faults } = judged(model);
  expect([score, goals, faults]).toEqual([undefined, [false, false], [expect.stringContaining(fault)]]);
});

test("a sequence's label cannot be fed back from the warm-up", () => {
  const nodes = [U, dense('head', 1), Y];
  const copier = project(nodes, 'u>head y>head@1 head>y', { data, weights: { 'head.W': [[0, 1]], 'head.b': [0] } });
  const scoredOn = (y) => {
    const test = [series({ u: y.map(() => 0), y })];
    return judge(copier, assignment, { ...splits, test }, backend);
  };
  expect(scoredOn([3, 3, 3, 3, 3, 3])).toMatchObject({
    goals: [false, false],
    faults: [expect.stringContaining('gives it away')],
  });
  expect(scoredOn([3, 3, 3, 3, 3, 5])).toMatchObject({ score: Math.SQRT2, faults: [] });
});

test('one step ahead, a second target may be read only through a delay', () => {
  const [second, reader] = [
    { ...Y, id: 'second', columns: ['copy'] },
    { ...U, id: 'reader', columns: ['copy'] },
  ];
  const nodes = [U, dense('a', 1), dense('b', 1), Y, second];
  const given = project(nodes, 'u>a u>b a>y b>second', { data });
  const terms = { ...assignment, project: given, scoring: { ...assignment.scoring, prediction: 'one-step' } };
  const faultsOf = (wire) => {
    const model = selfContained(project([...nodes, reader], `${wire} u>b a>y b>second`, { data }));
    return judge(model, terms, splitData(given, table), backend).faults;
  };
  expect(faultsOf('reader>a')).toEqual(['The model reads the target "copy" without a delay.']);
  expect(faultsOf('reader>a@1')).toEqual([]);
});

test('locks are checked again, and moving a node is no change', () => {
  const locked = ['graph', 'training'];
  const moved = { ...echo(1, 1), nodes: echo(1, 1).nodes.map((node) => ({ position: { x: 1, y: 2 }, ...node })) };
  expect(judged(moved, { locked }).faults).toEqual([]);
  expect(judged({ ...echo(1), training: { steps: 9 } }, { locked })).toMatchObject({
    score: 0,
    goals: [false, false],
    faults: [expect.stringContaining('graph was locked'), expect.stringContaining('settings were locked')],
  });
});

test('a lesson is scored on the data that its passed steps asked for', () => {
  const start = { ...echo(), data: { source: { type: 'generator', id: 'echo', settings: { delay: 3 } } } };
  const steps = [
    { project: start, tasks: [] },
    { tasks: [{ check: 'data', has: { delay: 9 } }] },
    { project: start, tasks: [] },
  ];
  const delay = (step, isPassed) => termsOfLesson({ steps }, { step, isPassed }).project.data.source.settings.delay;
  expect([delay(2, false), delay(2, true), delay(3, false), delay(100, true)]).toEqual([3, 9, 3, 3]);
});

test('a pile has one row for each file, and its CSV runs no formula', () => {
  const paper = (file, changes) => readPaper(file, Buffer.from(JSON.stringify({ ...handIn, ...changes })));
  const cut = fixture('hand-in-1.json').subarray(0, 300);
  const papers = [
    readPaper('cut', cut),
    readPaper('essay.docx', Uint8Array.of(80, 75, 3, 4, 200)),
    paper('a', {}),
    readPaper('again', Buffer.from(`\uFEFF${fixture('hand-in-1.json')}`, 'utf16le')),
    paper('b', { student: '=1+1', answers: ['@SUM(A1)\n"x",y', ' -2+3'], statedScore: 0.5 }),
    paper('other', { for: { ...handIn.for, id: '0', title: 'Tanks' } }),
  ];
  const rows = rowsOf(papers, worksOf(papers)[0], new Map([[papers[4], judged(handIn.project)]]));
  const csv = marksCsv(rows, { score: 'RMSE', goals: ['Goal'], questions: ['Why?', 'Cell?'] });
  const byFile = Object.fromEntries(Papa.parse(csv.trim(), { header: true }).data.map((row) => [row.File, row]));
  expect(formatOf(cut)).toBe('unroll-hand-in');
  expect(byFile).toMatchObject({
    cut: { Status: 'damaged', Notes: expect.stringContaining('not valid JSON') },
    'essay.docx': { Status: 'damaged', Notes: 'This is not a hand-in from Unroll.' },
    a: { Status: 'counted', 'Cell?': 'No' },
    again: { Status: 'duplicate', Notes: 'It is the same as "a".' },
    other: { Status: 'other work', Notes: 'It is for another assignment, "Tanks".', 'Cell?': '' },
    b: { Student: "'=1+1", RMSE: '0', Goal: 'yes', 'Why?': `'@SUM(A1)\n"x",y`, 'Cell?': "' -2+3" },
  });
  expect(byFile.b.Notes).toBe('The file states a score of 0.5, which is not used. Same weights as "Student A".');
});
