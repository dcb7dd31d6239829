// Searches the simulated series and labelled sets, which need no data file, and scores each winner on fresh values.
import { UnrollError } from '../../engine/errors.ts';
import { printTable } from '../table.ts';
import { LABELLED, labelledOf } from './labelled.ts';
import type { Task } from './records.ts';
import { mean } from './scores.ts';
import { SERIES, seriesOf } from './series.ts';
import { tableOf } from './simulated.ts';
import { type Options, scoreOf, timedSearch } from './suite.ts';

const TEST_SEQUENCES = 200;

function chosen<Kind>(kinds: Record<string, Kind>, { names }: Options): [string, Kind][] {
  const found = Object.entries(kinds).filter(([id]) => names.length === 0 || names.some((name) => id.startsWith(name)));
  if (found.length === 0) throw new UnrollError(`The kinds are ${Object.keys(kinds).join(', ')}.`);
  return found;
}

export async function benchSeries(options: Options): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [id, kind] of chosen(SERIES, options)) {
    const all = seriesOf(kind, options.seed);
    const [past, truth] = [all.slice(0, kind.rows), all.slice(kind.rows)];
    const [train, test] = [past, truth].map((y) => tableOf({ y }));
    const record: Task = { kind: 'forecast', outputs: ['y'], horizon: kind.horizon };
    const { found, seconds } = await timedSearch(record, train, options);
    const { value, band } = scoreOf(found.winner.project, { record, train, test });
    const lastSeason = past.slice(-kind.season);
    const naive = mean(truth.map((measured, step) => Math.abs(measured - lastSeason[step % kind.season])));
    rows.push([id, value, naive, `${band?.inside} of ${band?.of}`, found.winner.name, seconds[2]]);
  }
  const header = ['Series', 'Found', 'Seasonal naive', 'Inside the band', 'Winner', 'CPU (s)'];
  printTable('Simulated series: mean absolute error of one forecast', header, rows);
}

export async function benchLabelled(options: Options): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [id, kind] of chosen(LABELLED, options)) {
    const train = tableOf(labelledOf(kind, kind.sequences, options.seed));
    const test = tableOf(labelledOf(kind, TEST_SEQUENCES, options.seed + 1000));
    const record: Task = { kind: 'classify', outputs: ['label'] };
    const { found, seconds } = await timedSearch(record, train, options);
    rows.push([id, scoreOf(found.winner.project, { record, train, test }).value, found.winner.name, seconds[2]]);
  }
  printTable('Simulated labelled sets: accuracy on fresh sequences', ['Set', 'Found', 'Winner', 'CPU (s)'], rows);
}
