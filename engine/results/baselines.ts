// What a model has to beat. Baselines depend on the data and the columns, not on weights, so they are worth keeping.
import type { Series, Splits } from '../data/series.ts';
import { columnsOf, fitScaling, type Ports } from '../model/ports.ts';
import type { Project, Scale } from '../project/schema.ts';
import { joined } from './history.ts';
import { fitLinearBaseline, type LinearBaseline } from './linear-baseline.ts';
import { nearestAmong } from './nearest.ts';
import { findSeason } from './season.ts';

export interface Baselines {
  /** By numeric column. */
  means: Map<string, number>;
  linear?: LinearBaseline;
  /** By numeric column, for a model that forecasts: how many steps back the seasonal naive forecast looks. */
  seasons: Map<string, number>;
  /** For a model that labels whole sequences from numbers: the training sequence that is most like a given one. */
  nearest?: (series: Series) => Series;
  /** The data that they were fitted on. */
  training: Series[];
  /** The part of that from which the model itself learned. */
  taught: Series[];
}

/** For the test range they learn from validation too, since that has shaped the model. Otherwise they never see it. */
export function fitBaselines(
  { data, forecast }: Project,
  ports: Ports,
  { train, validation }: Splits,
  { range, warmup }: { range: keyof Splits; warmup: number },
): Baselines {
  const all = range === 'test' ? [...train, ...validation] : train;
  const isOneRecord = all.length === 2 && train.length === 1 && data?.sequenceColumn === undefined;
  const training = isOneRecord && all[0].start + all[0].length === all[1].start ? [joined(all[0], all[1])] : all;
  const scales = fitScaling(ports, training);
  const means = new Map(scales.map(({ column, mean }) => [column, mean]));
  const linear = fitLinearBaseline(ports, training, warmup);
  const seasons = seasonsOf(ports, training, forecast?.season);
  // A training sequence would find itself.
  const nearest = range === 'train' ? undefined : nearestFor(ports, training, scales);
  return { means, linear, seasons, nearest, training, taught: train };
}

function nearestFor({ inputs, outputs }: Ports, training: Series[], scales: Scale[]): Baselines['nearest'] {
  const labelsSequences = outputs.some(({ classes, scoresLastOnly }) => classes && scoresLastOnly);
  const read = columnsOf(inputs).filter((column) => !columnsOf(outputs).includes(column));
  const own = scales.filter(({ column }) => read.includes(column));
  return labelsSequences && own.length > 0 && training.length > 1 ? nearestAmong(training, own) : undefined;
}

/** A plant that is driven by inputs has no season of its own, however regularly it was driven. */
function seasonsOf({ inputs, outputs }: Ports, training: Series[], given?: number): Map<string, number> {
  const targets = columnsOf(outputs.filter(({ classes, scoresLastOnly }) => !classes && !scoresLastOnly));
  const isDriven = columnsOf(inputs).some((column) => !targets.includes(column));
  return new Map(
    targets.flatMap((column): [string, number][] => {
      const values = training.at(-1)?.columns.get(column);
      const season = given ?? (values && !isDriven ? findSeason(values) : undefined);
      return season ? [[column, season]] : [];
    }),
  );
}
