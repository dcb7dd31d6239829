// Searches the simulated plants, which need no data file, and scores each winner on a fresh record.
import { numberColumn, type Table } from '../../engine/data/table.ts';
import { UnrollError } from '../../engine/errors.ts';
import { printTable } from '../table.ts';
import { PLANTS, recordOf } from './plants.ts';
import type { Task } from './records.ts';
import { type Options, scoreOf, timedSearch } from './suite.ts';

const TEST_ROWS = 1000;

export function tableOf(record: Record<string, number[]>): Table {
  const columns = Object.entries(record).map(([name, values]) => numberColumn(name, Float64Array.from(values)));
  return { name: 'plant', rowCount: columns[0].values.length, columns };
}

export async function benchPlants(options: Options): Promise<void> {
  const { names, seed } = options;
  const chosen = Object.entries(PLANTS).filter(
    ([id]) => names.length === 0 || names.some((name) => id.startsWith(name)),
  );
  if (chosen.length === 0) throw new UnrollError(`The plants are ${Object.keys(PLANTS).join(', ')}.`);
  const rows: (string | number)[][] = [];
  for (const [id, plant] of chosen) {
    const train = tableOf(recordOf(plant, plant.rows, seed));
    const test = tableOf(recordOf({ ...plant, glitches: 0 }, TEST_ROWS, seed + 1000));
    const outputs = train.columns.slice(plant.inputs.length).map(({ name }) => name);
    const record: Task = { kind: 'simulate', outputs, warmup: plant.warmup };
    const { found, seconds } = await timedSearch(record, train, options);
    const linear = found.leaderboard.find(({ kind, name }) => kind === 'baseline' && name.startsWith('Linear'));
    const errors = [found.winner, linear].map((model) =>
      model?.project ? scoreOf(model.project, { record, train, test }).value : Number.NaN,
    );
    const noise = outputs.length > 1 ? '' : plant.noise;
    rows.push([id, plant.rows.toLocaleString('en'), ...errors, noise, found.winner.name, seconds[0], seconds[2]]);
    console.error(`${id} is done`);
  }
  const header = ['Plant', 'Rows', 'Found', 'Linear', 'Noise', 'Winner', 'First model (s)', 'CPU (s)'];
  printTable('Simulated plants: free-run RMSE on a fresh record', header, rows);
}
