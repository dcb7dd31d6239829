// The rows of a self-test: made-up inputs of the data's usual size, and what the engine computes from them.
import { createWasmBackend } from '../../backends/wasm/index.ts';
import { range, required } from '../../collections.ts';
import { reachOfDelays } from '../../graph/reach.ts';
import { Network } from '../../model/network.ts';
import { rowsOf } from '../../model/report.ts';
import { simulateBatch } from '../../model/simulate.ts';
import type { Project } from '../../project/schema.ts';
import { Random } from '../../random.ts';
import type { RowLayout } from '../listing/ports.ts';

/** The last steps run free. Those before them are measured, and are enough to fill the delay lines within reason. */
const FREE_STEPS = 8;
const LEAST_MEASURED = 8;
const MOST_MEASURED = 400;

export interface Recording {
  inputs: number[][];
  /** NaN once the model runs free. */
  measured: number[][];
  outputs: number[][];
}

export function record(project: Project, { inputs, outputs, inputRow, measuredRow }: RowLayout): Recording {
  const warmup = Math.min(LEAST_MEASURED + reachOfDelays(project).steps, MOST_MEASURED);
  const length = warmup + FREE_STEPS;
  const random = new Random(1, 'self-test');
  const columns = new Map<string, Float64Array>();
  for (const { scales, classes } of [...inputs, ...outputs]) {
    for (const { column, mean, deviation } of scales) {
      const draw = (): number =>
        classes ? random.below(classes.length) : Math.fround(mean + deviation * random.uniform(-1, 1));
      columns.set(column, Float64Array.from({ length }, draw));
    }
  }
  const rows = (names: string[]): number[][] =>
    range(length).map((step) => names.map((name) => required(columns.get(name), name)[step]));

  const network = new Network(project, createWasmBackend());
  try {
    const [simulation] = simulateBatch(network, [{ start: 0, length, columns }], { warmup }).simulations;
    const byNode = [...simulation.outputs.values()].map(rowsOf);
    return {
      inputs: rows(inputRow),
      measured: rows(measuredRow).map((row, step) => (step < warmup ? row : row.fill(Number.NaN))),
      outputs: range(length).map((step) => byNode.flatMap((own) => own[step])),
    };
  } finally {
    network.dispose();
  }
}
