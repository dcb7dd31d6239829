// What a model has to beat. Baselines depend on the data and the columns, not on weights, so they are worth keeping.
import type { Series, Splits } from '../data/series.ts';
import { fitScaling, type Ports } from '../model/ports.ts';
import type { Project } from '../project/schema.ts';
import { fitLinearBaseline, type LinearBaseline } from './linear-baseline.ts';

export interface Baselines {
  /** By numeric column. */
  means: Map<string, number>;
  linear?: LinearBaseline;
  /** The data that they were fitted on. */
  training: Series[];
  /** The part of that from which the model itself learned. */
  taught: Series[];
}

/** For the test range they learn from validation too, since that has shaped the model. Otherwise they never see it. */
export function fitBaselines(
  { data }: Project,
  ports: Ports,
  { train, validation }: Splits,
  { range, warmup }: { range: keyof Splits; warmup: number },
): Baselines {
  const all = range === 'test' ? [...train, ...validation] : train;
  const isOneRecord = all.length === 2 && train.length === 1 && data?.sequenceColumn === undefined;
  const training = isOneRecord && all[0].start + all[0].length === all[1].start ? [joined(all[0], all[1])] : all;
  const means = new Map(fitScaling(ports, training).map(({ column, mean }) => [column, mean]));
  return { means, linear: fitLinearBaseline(ports, training, warmup), training, taught: train };
}

function joined(first: Series, second: Series): Series {
  const length = first.length + second.length;
  const columns = [...first.columns].map(([name, values]): [string, Float64Array] => {
    const whole = new Float64Array(length);
    whole.set(values);
    whole.set(second.columns.get(name) ?? [], first.length);
    return [name, whole];
  });
  return { start: first.start, length, columns: new Map(columns) };
}
