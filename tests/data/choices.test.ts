import { expect, test } from 'vitest';
import { envelope } from '../../app/features/data/envelope.ts';
import { constantTargetWarning } from '../../engine/data/constants.ts';
import { guessColumns } from '../../engine/data/guess.ts';
import { splitData } from '../../engine/data/split.ts';
import { toggleColumn, withFile } from '../../engine/edits/data.ts';
import { bandsOf, withRange } from '../../engine/edits/ranges.ts';
import { csv, projectWith, read } from './helpers.ts';

const SOURCE = { type: 'file', name: 'log.csv' };
const noisy = (header) =>
  read(
    csv(header, 20, (row) =>
      header
        .split(',')
        .map((_, column) => Math.sin(row + column))
        .join(','),
    ),
  );

test('the first guess finds time, sequences, targets and paired test columns', async () => {
  const log = await read(
    csv('run,Time (s),pump,level,fixed', 20, (row) => `${row >> 3},${row % 8},${row % 3},${row % 5},1`),
  );
  expect(guessColumns(log)).toEqual({
    inputs: ['pump'],
    targets: ['level'],
    timeColumn: 'Time (s)',
    sequenceColumn: 'run',
  });
  expect(guessColumns(await noisy('y,a,b'))).toMatchObject({ inputs: ['a', 'b'], targets: ['y'] });
  const { data, nodes } = withFile(projectWith(), SOURCE, await noisy('uEst,uVal,yEst,yVal'), true);
  expect([nodes[0].columns, nodes[2].columns]).toEqual([['uEst'], ['yEst']]);
  expect(data).toEqual({ source: SOURCE, testColumns: { uEst: 'uVal', yEst: 'yVal' } });
});

test('a constant y stays the target, with a warning, and the next file inherits no other', async () => {
  const stuck = await read(csv('u,y', 20, (row) => `${Math.sin(row)},3`));
  const project = withFile(projectWith(), SOURCE, stuck, true);
  expect(guessColumns(stuck)).toMatchObject({ inputs: ['u'], targets: ['y'] });
  expect(constantTargetWarning(splitData(project, stuck).train, ['y'])).toMatch(/^"y" is 3 in every training row/);
  const { nodes } = withFile(project, { ...SOURCE, name: 'next.csv' }, await noisy('u,y'), false);
  expect([nodes[0].columns, nodes[2].columns]).toEqual([['u'], ['y']]);
});

test('every channel of labelled sequences is an input', async () => {
  const channels = Array.from({ length: 40 }, (_, index) => `x${index}`);
  const line = (row) => [row >> 2, ...channels.map((_, index) => Math.sin(row + index)), row < 12 ? 'a' : 'b'].join();
  expect(guessColumns(await read(csv(`sequence,${channels},label`, 24, line))).inputs).toEqual(channels);
});

test('ids of any name are known by their layout, but a stepped input is not taken for them', async () => {
  const file = (idOf) =>
    read(csv('take,x,pace', 40, (row) => `${idOf(row >> 2)},${Math.sin(row)},${row < 20 ? 'slow' : 'quick'}`));
  for (const idOf of [(take) => take + 1, (take) => `clip ${take}`]) {
    expect(guessColumns(await file(idOf))).toMatchObject({ sequenceColumn: 'take', inputs: ['x'], targets: ['pace'] });
  }
  expect(guessColumns(await file((take) => 10 * take)).sequenceColumn).toBeUndefined();
});

test('a lone series is predicted from its past only, until there is a real input', async () => {
  const alone = withFile(projectWith(), SOURCE, await noisy('price'), true);
  expect(alone.edges[0]).toEqual({ from: 'in', to: 'head', delay: 1 });
  expect(withFile(alone, SOURCE, await noisy('a,b'), false).edges[0]).toEqual({ from: 'in', to: 'head' });
});

test('the file that a project waits for keeps its ranges and weights, and other data drops trained weights', async () => {
  const trained = { ...projectWith({ source: SOURCE, test: [3, 9] }), scaling: [], weights: { 'head.b': [1] } };
  expect(withFile(trained, SOURCE, await noisy('u,y'), true)).toEqual(trained);
  const other = withFile(trained, { type: 'file', name: 'other.csv' }, await noisy('a,b'), false);
  expect([other.weights, other.data.test]).toEqual([undefined, [16, 20]]);
});

test('imported weights keep their numbers of inputs and outputs, if the file has as many signals', async () => {
  const [input, head, output] = projectWith().nodes;
  const twoOutputs = { ...projectWith(), nodes: [input, { ...head, size: 2 }, { ...output, columns: ['y1', 'y2'] }] };
  const imported = { ...twoOutputs, weights: { 'head.b': [1, 2] } };
  const table = await read('a,b,c\n1.5,2,7\n0.5,5,3\n2.5,1,4\n');
  const columnsAfter = (project) => withFile(project, SOURCE, table, false).nodes.map(({ columns }) => columns);
  expect(columnsAfter(imported)).toEqual([['a'], undefined, ['b', 'c']]);
  expect(columnsAfter(twoOutputs)).toEqual([['a', 'b'], undefined, ['c']]);
});

test('the dense node follows the number of targets or classes', async () => {
  const table = await read('u,y,z,mode\n1,2,3,c\n4,5,6,a\n7,8,9,b\n');
  const project = projectWith();
  expect(toggleColumn(project, project.nodes[2], table, 'z').nodes[1].size).toBe(2);
  const [, head, out] = toggleColumn(project, project.nodes[2], table, 'mode').nodes;
  expect([head.size, out.columns, out.classes]).toEqual([3, ['mode'], ['a', 'b', 'c']]);
});

test('an input that is ticked as a target stops being an input, unless the node reads the past of targets', async () => {
  const table = await read('u,y,z\n1,2,3\n4,5,6\n');
  const inputsAfter = (columns) => {
    const project = projectWith();
    const nodes = project.nodes.with(0, { ...project.nodes[0], columns });
    return toggleColumn({ ...project, nodes }, nodes[2], table, 'z').nodes[0].columns;
  };
  expect([['u', 'z'], ['z'], ['y', 'z']].map(inputsAfter)).toEqual([['u'], ['z'], ['y', 'z']]);
});

test('a moved range pushes the others aside', () => {
  const data = { test: [80, 100] };
  const shown = bandsOf(data, 100, (rows) => rows / 4);
  expect(shown.map(({ range }) => range)).toEqual([
    [0, 60],
    [60, 80],
    [80, 100],
  ]);
  expect(withRange(data, shown, { part: 'train', range: [0, 70] })).toEqual({
    train: [0, 70],
    validation: [70, 80],
    test: [80, 100],
  });
});

test('a plot of many rows keeps a single spike', () => {
  const values = new Float64Array(100_000);
  values[54_321] = 9;
  const [rows, heights] = envelope(values, [0, values.length]);
  expect([rows.length < 2500, Math.max(...heights)]).toEqual([true, 9]);
});
