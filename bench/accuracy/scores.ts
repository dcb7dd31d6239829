// Scores a found project on a record's test file, as a user would run it.
import { range, required, sum } from '../../engine/collections.ts';
import { splitData } from '../../engine/data/split.ts';
import { findColumn, type Table } from '../../engine/data/table.ts';
import { wholeSeries } from '../../engine/data/whole-series.ts';
import type { Network } from '../../engine/model/network.ts';
import { simulate } from '../../engine/model/simulate.ts';
import { forecast } from '../../engine/results/forecast.ts';
import type { TaskName } from '../../engine/search/problem.ts';
import type { Task } from './records.ts';

export interface Score {
  /** In the manifest's measure. */
  value: number;
  /** For a forecast with a band: how many test values lie inside it, and how many there are. */
  band?: { inside: number; of: number };
}

export interface Case {
  network: Network;
  record: Task;
  train: Table;
  test: Table;
}

export function mean(values: number[]): number {
  return sum(values) / values.length;
}

function measured(table: Table, name: string): number[] {
  return Array.from(required(findColumn(table, name), name).values);
}

function freeRunError({ network, record: { warmup = 0 }, test }: Case): Score {
  const [{ outputs }] = simulate(network, [wholeSeries(network.project, test)], { warmup });
  const columns = network.ports.outputs.flatMap(({ node, scales }) => {
    const { width, values } = required(outputs.get(node), node);
    return scales.map(({ column }, unit) => {
      const truth = measured(test, column).slice(warmup);
      const level = mean(truth);
      return {
        error: Math.sqrt(mean(truth.map((value, step) => (value - values[(step + warmup) * width + unit]) ** 2))),
        deviation: Math.sqrt(mean(truth.map((value) => (value - level) ** 2))),
      };
    });
  });
  return { value: columns.length === 1 ? columns[0].error : mean(columns.map((each) => each.error / each.deviation)) };
}

function forecastError({ network, record, train, test }: Case): Score {
  const truth = measured(test, record.outputs[0]);
  const [{ values, band }] = forecast(network, wholeSeries(network.project, train), truth.length).columns;
  const inside = truth.filter((value, step) => band && value >= band.lower[step] && value <= band.upper[step]).length;
  const value = mean(truth.map((value, step) => Math.abs(value - values[step])));
  return { value, band: { inside, of: truth.length } };
}

function accuracy({ network, train, test }: Case): Score {
  const sequences = splitData(network.project, train, test).test;
  const [{ node, scales, width }] = network.ports.outputs;
  const hits = simulate(network, sequences).map(({ outputs }, index) => {
    const last = required(outputs.get(node), node).values.slice(-width);
    const label = range(width).reduce((best, other) => (last[other] > last[best] ? other : best));
    return Number(label === sequences[index].columns.get(scales[0].column)?.at(-1));
  });
  return { value: mean(hits) };
}

export const SCORERS: Record<TaskName, (which: Case) => Score> = {
  simulate: freeRunError,
  forecast: forecastError,
  classify: accuracy,
};
