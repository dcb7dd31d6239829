import { createServer } from 'node:net';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { requireBackend } from '../../engine/backends/choose.ts';
import { readTable } from '../../engine/data/read-table.ts';
import { splitData } from '../../engine/data/split.ts';
import { writeCsv } from '../../engine/data/write-csv.ts';
import { pytorchFolder } from '../../engine/export/pytorch/folder.ts';
import { createModel, loadProject } from '../../engine/index.ts';
import { Network } from '../../engine/model/network.ts';
import { fitScaling } from '../../engine/model/ports.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { csv, read, write } from '../cli/unroll.ts';
import { cell, dense, input, output, outputError, plant, project } from '../graphs.ts';
import { expectClose } from '../support.ts';
import { CASES, caseNamed, caseOf, expectSameOutputs } from './cases.ts';
import { exportFolder, runPython, testWithPyTorch } from './python.ts';

async function expectReproduced(cases, locate) {
  const listed = cases.map(({ x, runs }, index) => ({
    ...locate(index),
    x,
    measured: runs.map((run) => run.measured),
  }));
  write('cases.json', listed);
  const results = JSON.parse((await runPython(resolve('tests/export/run_models.py'))).stdout);
  for (const [index, { name, runs, isWhole }] of cases.entries()) {
    const result = results[index];
    for (const [at, { expected }] of runs.entries()) expectSameOutputs(result.runs[at], expected, `${name}, run ${at}`);
    expectSameOutputs(result.padded, result.alone, `${name}, padded`);
    if (isWhole) expect(result.stepped).toMatch(/bidirectional/);
    else expectSameOutputs(result.stepped, runs[0].expected, `${name}, stepped`);
  }
  return results;
}

function freePort() {
  return new Promise((done) => {
    const server = createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address();
      server.close(() => done(port));
    });
  });
}

const scalesOf = (scaling = []) => scaling.map(({ mean, deviation }) => [mean, deviation]);
const columnsOf = ({ columns }, from?, to?) =>
  Object.fromEntries([...columns].map(([name, values]) => [name, values.slice(from, to)]));

testWithPyTorch('the nn.Module reproduces every case', async () => {
  const results = await expectReproduced(CASES, (index) => ({
    folder: exportFolder(`case${index}`, CASES[index].project),
  }));
  const dropping = CASES.filter((_, index) => results[index].drops).map(({ name }) => name);
  expect(dropping).toEqual(['stacked', 'stacked bidirectional', 'every node']);
});

testWithPyTorch('two processes under torchrun train as one does, and Unroll predicts the same', async () => {
  const training = { steps: 80, batchSize: 7, window: 24, learningRate: 0.03 };
  const graph = outputError({ training: { ...training, refineSteps: 4, refineWindows: 21 } });
  // A frozen node, and one so far back that neither a window nor the validation rows reach it.
  graph.nodes.push(dense('fixed', 1, { frozen: true }), dense('far', 1));
  graph.edges.push(...project([], 'x>fixed fixed>hidden x>far far>hidden@100').edges);
  graph.training.warmup = 4;
  const data = plant(400);
  const script = [`${exportFolder('plant', graph)}/train.py`, '--data', write('plant.csv', csv(data))];
  const launch = ['--nproc_per_node=2', '--master_addr=127.0.0.1', `--master_port=${await freePort()}`];
  // On Python 3.11, the torchrun of PyTorch 1.13 fails to read its own defaults for these options.
  const logging = ['--redirects=1', '--tee=1', '--log_dir=logs'];
  await runPython('-m', 'torch.distributed.run', ...launch, ...logging, ...script, '--out', 'two.json');
  const { stderr } = await runPython(...script, '--out', 'one.json');

  const [start, one, two] = ['plant/project.json', 'one.json', 'two.json'].map((name) => loadProject(read(name)));
  expectClose(Object.values(two.weights), Object.values(one.weights), 'weights', 1e-3);
  expectClose(two.weights['fixed.W'], start.weights['fixed.W'], 'frozen', 1e-7);
  await expectReproduced([caseOf('trained', two)], () => ({ folder: 'plant', project: ['two.json'] }));

  const { rmse } = (await createModel(one)).evaluate(columnsOf(data, 340));
  const loss = (rmse.y / one.scaling[1].deviation) ** 2;
  const reported = [...stderr.matchAll(/validation (\S+)/g)].map((match) => Number(match[1]));
  expect(Math.min(...reported) / loss).toBeCloseTo(1, 2);
  expect(loss).toBeLessThan(0.05);
});

// A record no longer than the window leaves nothing to chance, so both trainers must take the very same steps.
testWithPyTorch('the script takes the same steps as Unroll', async () => {
  const training = { steps: 6, batchSize: 2, validation: 0, warmup: 3, weightDecay: 0.05, clip: 0.5 };
  const nodes = [input(), cell('rnn', 'gru', 3, { learnInitialState: true }), dense('head', 1), output()];
  const graph = project(nodes, 'x>rnn y>rnn@1 rnn>head head>y');
  const hostile = caseNamed('hostile names');
  const [labels, numbers] = hostile.project.nodes;
  const hostileColumns = Object.fromEntries([
    ...[...labels.columns, ...numbers.columns].map((name, at) => [name, hostile.x.map((row) => row[at])]),
    ...hostile.project.nodes.at(-1).columns.map((name, at) => [name, hostile.runs[2].measured.map((row) => row[at])]),
  ]);
  const classes = { symbol: [0, 2, 1, 1, 0, 2, 2], answer: [1, 0, 0, 1, 1, 0, 1] };
  const recipes = [
    [graph, { optimizer: 'adam' }, columnsOf(plant(20))],
    [graph, { optimizer: 'adamw', teacherForcing: true, decay: 'none' }, columnsOf(plant(20))],
    [caseNamed('classes').project, { optimizer: 'rmsprop', clip: 0 }, classes],
    [hostile.project, { optimizer: 'sgd' }, hostileColumns],
    // The first run hardly moves, so a later one wins.
    [{ ...graph, weights: { 'head.b': [9] } }, { restarts: 3, refineSteps: 3, refineWindows: 5 }, columnsOf(plant(20))],
    [graph, { steps: 0, refineSteps: 3, window: 8, refineWindows: 5 }, columnsOf(plant(20))],
  ];
  for (const [index, [base, settings, columns]] of recipes.entries()) {
    const start = { ...base, training: { ...training, ...settings } };
    const labelled = Object.entries(columns).map(([name, values]) => {
      const known = base.nodes.find((node) => node.columns?.includes(name)).classes;
      return known ? values.map((position) => known[position]) : values;
    });
    const file = write(`recipe${index}.csv`, writeCsv(Object.keys(columns), labelled));
    await runPython(`${exportFolder(`recipe${index}`, start)}/train.py`, '--data', file, '--out', 'steps.json');

    const model = await createModel(start);
    for (const trainer = model.trainer(columns); !trainer.done; ) trainer.step();
    const [ours, theirs] = [model.toProject(), loadProject(read('steps.json'))];
    expectClose(Object.values(theirs.weights), Object.values(ours.weights), `recipe ${index}`, 1e-4);
    expectClose(scalesOf(theirs.scaling), scalesOf(ours.scaling), 'scaling');
  }
});

testWithPyTorch('the script splits a rough file with ragged sequences as Unroll does', async () => {
  const rnn = cell('rnn', 'gru', 2, { wrappers: [{ type: 'bidirectional' }] });
  const graph = project([input(), rnn, dense('head', 1), { ...output(), scored: 'last' }], 'x>rnn rnn>head head>y', {
    data: { sequenceColumn: 'run', test: [50, 60] },
    training: { steps: 1, validation: 0.3 },
  });
  const { x1, y1 } = columnsOf(plant(60));
  const rows = [...x1].map((x, row) => `${Math.floor(Math.sqrt(2 * row))};${x};${y1[row]}`.replaceAll('.', ','));
  const text = ['\uFEFFRig 3', '# a comment', 'Run;X1 ;y1', '-;V;mm', ...rows, 'Total;1;2', ''].join('\r\n');
  const script = [`${exportFolder('ragged', graph)}/train.py`, '--out', 'ragged.json', '--data'];
  const { stderr } = await runPython(...script, write('ragged.csv', text));

  const trained = loadProject(read('ragged.json'));
  const splits = splitData(trained, await readTable(Buffer.from(text), 'ragged.csv'));
  const network = new Network(trained, await requireBackend('wasm'));
  const fitted = fitScaling(network.ports, splits.train);
  expectClose(scalesOf(trained.scaling), scalesOf(fitted), 'scaling');
  expect(Number(/validation (\S+)/.exec(stderr)[1]) / new Trainer(network, splits).validationLoss()).toBeCloseTo(1, 2);

  await expect(runPython(...script, write('bad.csv', 'run,x1,y1\n1,2,3\n1,two,3'))).rejects.toThrow(
    "error: bad.csv, line 3: column 'x1' has 'two', which is not a number.",
  );
});

testWithPyTorch('the script carries the state from window to window as Unroll does', async () => {
  const nodes = [input(), cell('rnn', 'gru', 3, { learnInitialState: true }), dense('head', 1), output()];
  // Only the first window is left to chance, and with this seed both trainers put it at row 0.
  const training = { steps: 7, batchSize: 1, window: 8, warmup: 3, validation: 0, carryState: true, seed: 2 };
  const graph = project(nodes, 'x>rnn y>rnn@2 rnn>head head>y', { training });
  const data = plant(20);
  const script = [`${exportFolder('carry', graph)}/train.py`, '--data', write('carry.csv', csv(data))];
  await runPython(...script, '--out', 'carry.json');
  const model = await createModel(graph);
  for (const trainer = model.trainer(columnsOf(data)); !trainer.done; ) trainer.step();
  expectClose(
    Object.values(loadProject(read('carry.json')).weights),
    Object.values(model.toProject().weights),
    '',
    1e-4,
  );
});

testWithPyTorch('the script follows the row order, missing codes and test share', async () => {
  const label = { id: 'label', type: 'output', columns: ['kind'], classes: ['a', 'b', 'c'] };
  const nodes = [input(), cell('rnn', 'gru', 2), dense('head', 1), dense('scores', 3), output(), label];
  const graph = project(nodes, 'x>rnn rnn>head head>y rnn>scores scores>label', {
    data: {
      source: { type: 'file', name: 'log.csv', reading: { missingCodes: [-99] } },
      sequenceColumn: 'run',
      testShare: 0.3,
    },
    training: { steps: 1, validation: 0.3 },
  });
  const { x1, y1 } = columnsOf(plant(120));
  const rows = [...x1].map((x, row) => [500 - row, Math.floor(row / 6), x, y1[row], 'abc'[Math.floor(row / 42)]]);
  const text = ['time,run,x1,y1,kind', ...rows].join('\n');
  const script = [`${exportFolder('log', graph)}/train.py`, '--out', 'log.json', '--data', write('log.csv', text)];
  const { stderr } = await runPython(...script);

  const trained = loadProject(read('log.json'));
  const splits = splitData(trained, await readTable(Buffer.from(text), 'log.csv', trained.data.source.reading));
  const network = new Network(trained, await requireBackend('wasm'));
  expect(stderr).toContain('were reversed');
  expectClose(scalesOf(trained.scaling), scalesOf(fitScaling(network.ports, splits.train)), 'scaling');
  expect(Number(/validation (\S+)/.exec(stderr)[1]) / new Trainer(network, splits).validationLoss()).toBeCloseTo(1, 2);

  write('log.csv', text.replaceAll(/^(\d+5,\d+),[^,]+/gm, '$1,-99'));
  await expect(runPython(...script)).rejects.toThrow("input column 'x1' is blank");
});

test('a line reads like its equation', () => {
  const files = pytorchFolder(caseNamed('lstm').project);
  expect(files['model.py']).toContain('rnn_h_next = rnn_o * torch.tanh(rnn_c_next)');
  expect(pytorchFolder(caseNamed('hostile names').project)['README.md']).not.toMatch(/<|^raise/m);
});
