// An ARX model of a network's own columns, in the data's units.
import { range, required } from '../collections.ts';
import type { Series } from '../data/series.ts';
import { columnsOf, fitScaling, type Ports } from '../model/ports.ts';
import { type Channels, type Orders, runArx } from './arx.ts';
import { chooseArx, MOST_TERMS } from './arx-orders.ts';

export interface LinearBaseline {
  /** Such as `ARX(2,2,1)`, or `AR(3)` without inputs. */
  name: string;
  orders: Orders;
  /** By column. The measured outputs are fed back for the first `forced` steps. */
  predict(series: Series, forced: number): Map<string, Float64Array>;
}

/** It covers the numeric outputs that are scored at every step. Undefined without any, or with too little data. */
export function fitLinearBaseline(ports: Ports, training: Series[], warmup: number): LinearBaseline | undefined {
  const targets = columnsOf(ports.outputs.filter(({ classes, scoresLastOnly }) => !classes && !scoresLastOnly));
  const scales = new Map(fitScaling(ports, training).map((scale) => [scale.column, scale]));
  const valuesOf = ({ columns }: Series, column: string): Float64Array => required(columns.get(column), column);
  const standardised = (column: string) => (series: Series) => {
    const { mean, deviation } = required(scales.get(column), column);
    return valuesOf(series, column).map((value) => (value - mean) / deviation);
  };
  // An input that is also a target is already there, as the past of an output.
  const inputs = ports.inputs.flatMap((port) =>
    columnsOf([port])
      .filter((column) => !columnsOf(ports.outputs).includes(column))
      .flatMap((column) =>
        port.classes
          ? range(port.width).map((label) => (series: Series) => valuesOf(series, column).map((at) => +(at === label)))
          : [standardised(column)],
      ),
  );
  const shape = { outputs: targets.length, inputs: inputs.length };
  if (shape.outputs === 0 || shape.outputs + shape.inputs > MOST_TERMS) return undefined;

  const readers = [...targets.map(standardised), ...inputs];
  const channelsOf = (series: Series): Channels => readers.map((read) => read(series));
  const model = chooseArx(training.map(channelsOf), shape, warmup);
  if (!model) return undefined;
  const { orders } = model;
  return {
    name: shape.inputs > 0 ? `ARX(${orders.na},${orders.nb},${orders.nk})` : `AR(${orders.na})`,
    orders,
    predict: (series, forced) =>
      new Map(
        runArx(model, channelsOf(series), forced).map((values, output) => {
          const { column, mean, deviation } = required(scales.get(targets[output]), targets[output]);
          return [column, values.map((value) => value * deviation + mean)];
        }),
      ),
  };
}
