// Trains the hand-built projects in this folder on the measured records, and scores them in free run beside published figures.
import { join } from 'node:path';
import { loadSplits } from '../../cli/data.ts';
import { readProject } from '../../cli/files.ts';
import { createWasmBackend } from '../../engine/backends/wasm/index.ts';
import { median, sum } from '../../engine/collections.ts';
import type { Series, Splits } from '../../engine/data/series.ts';
import { Network } from '../../engine/model/network.ts';
import { report } from '../../engine/model/report.ts';
import { pooled, scoreColumns } from '../../engine/model/score.ts';
import { simulate } from '../../engine/model/simulate.ts';
import type { RowRange } from '../../engine/project/data-settings.ts';
import { nodesOfType, type Project } from '../../engine/project/schema.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { figure, printTable } from '../table.ts';

interface Benchmark {
  name: string;
  /** Train the app's first example, unchanged, on the columns and ranges of this project. */
  untunedOn?: string;
  file: string;
  /** Measured outputs that the model may see at the start of a test. */
  warmup: number;
  unit: string;
  /** From the file's units to `unit`. */
  factor?: number;
  /** Without `rows`, the test set is the project's own. */
  tests: { name?: string; rows?: RowRange; published: string }[];
}

const TANKS = {
  file: 'cascaded-tanks/dataBenchmark.csv',
  warmup: 50,
  unit: 'V',
  tests: [{ published: 'linear 0.610, GRU 0.396, grey box 0.18' }],
};

const TUNED: Benchmark[] = [
  {
    name: 'silverbox',
    file: 'silverbox/SNLS80mV.csv',
    warmup: 50,
    unit: 'mV',
    factor: 1000,
    tests: [
      { name: 'multisine', published: 'linear 6.95, LSTM 1.50, GP NARX 0.301' },
      { name: 'full arrow', rows: [100, 40_575], published: 'linear 14.2, LSTM 2.68, GP NARX 0.60, polynomial 0.26' },
      { name: 'arrow, no extrapolation', rows: [100, 32_100], published: 'linear 6.58, LSTM 0.960, GP NARX 0.259' },
    ],
  },
  { name: 'cascaded-tanks', ...TANKS },
  { name: 'cascaded-tanks-gru', ...TANKS },
  { name: 'hair-dryer', file: 'hair-dryer/dryer.dat', warmup: 10, unit: 'V', tests: [{ published: 'linear 0.1198' }] },
  {
    name: 'gas-furnace',
    file: 'gas-furnace/gas_furnace.csv',
    warmup: 10,
    unit: '%',
    tests: [{ published: 'linear 1.2347' }],
  },
];

const UNTUNED: Benchmark[] = TUNED.filter(({ name }) => name !== 'cascaded-tanks-gru').map((benchmark) => ({
  ...benchmark,
  name: `${benchmark.name}-untuned`,
  untunedOn: benchmark.name,
  tests: benchmark.tests.slice(0, 1),
}));

const SEEDS = [1, 2, 3, 4, 5];

type Row = (string | number)[];

interface Run {
  network: Network;
  seconds: number;
}

function trainSeeds(project: Project, splits: Splits): Run[] {
  return SEEDS.map((seed) => {
    const start = performance.now();
    const network = new Network({ ...project, training: { ...project.training, seed } }, createWasmBackend());
    for (const trainer = new Trainer(network, splits); !trainer.done; ) trainer.step();
    return { network, seconds: (performance.now() - start) / 1000 };
  });
}

function rowOf(label: string, errors: number[], runs: Run[], others: string): Row {
  const spread = `${figure(Math.min(...errors))} to ${figure(Math.max(...errors))}`;
  return [label, median(errors).toPrecision(4), spread, Math.max(...runs.map(({ seconds }) => seconds)), others];
}

async function projectOf({ name, untunedOn }: Benchmark): Promise<Project> {
  const project = await readProject(`bench/accuracy/${untunedOn ?? name}.json`);
  if (!untunedOn) return project;
  const example = await readProject('public/examples/output-error.json');
  const nodes = example.nodes.map((node) =>
    node.type === 'input' || node.type === 'output'
      ? { ...node, columns: nodesOfType(project, node.type)[0].columns }
      : node,
  );
  return { ...example, nodes, data: project.data };
}

async function measure(benchmark: Benchmark, folder: string): Promise<Row[]> {
  const { name, file, warmup, unit, factor = 1, tests } = benchmark;
  console.error(`Training ${name}`);
  const project = await projectOf(benchmark);
  const data = join(folder, file);
  const splits = await loadSplits(project, { data });
  const runs = trainSeeds(project, splits);
  const testSets: Series[] = [];
  for (const { rows } of tests) testSets.push((await loadSplits(project, { data, testRows: rows })).test[0]);

  return tests.map((test, index) => {
    const errors = runs.map(
      ({ network }) => factor * report(network, testSets[index], { warmup, states: false }).rmse.y,
    );
    const label = `${[name, test.name].filter(Boolean).join(', ')} (${unit})`;
    return rowOf(label, errors, runs, test.published);
  });
}

/** The shipped long-memory example, and the same project with a plain RNN in it. */
async function addingProblem(): Promise<Row[]> {
  console.error('Training long-memory');
  const example = await readProject('public/examples/long-memory.json');
  const plain = example.nodes.map((node) => (node.type === 'cell' ? { ...node, cell: 'rnn', options: {} } : node));
  const splits = await loadSplits(example, {});
  const guessing =
    sum(splits.test.map(({ columns }) => ((columns.get('sum')?.at(-1) ?? 1) - 1) ** 2)) / splits.test.length;
  return Object.entries({ LEM: example, 'plain RNN': { ...example, nodes: plain } }).map(([name, project]) => {
    const runs = trainSeeds(project, splits);
    const errors = runs.map(({ network }) =>
      pooled(scoreColumns(network.ports.outputs, splits.test, simulate(network, splits.test), 0), 'error'),
    );
    return rowOf(
      `adding problem of length 500, ${name} (MSE)`,
      errors,
      runs,
      `always answering 1: ${figure(guessing)} here, 0.167 in expectation`,
    );
  });
}

/** `folder` holds the files that docs/accuracy.md lists. Without names, every project is trained. */
export async function benchHandBuilt(folder: string, names: string[]): Promise<void> {
  const rows: Row[] = [];
  const isWanted = (name: string): boolean => names.length === 0 || names.includes(name);
  for (const benchmark of [...TUNED, ...UNTUNED]) {
    if (isWanted(benchmark.name)) rows.push(...(await measure(benchmark, folder)));
  }
  if (isWanted('long-memory')) rows.push(...(await addingProblem()));
  printTable('Free-run test RMSE over five seeds', ['', 'Median', 'Range', 'Slowest seed (s)', 'Others'], rows);
}
