// Judges models on one set of data, keeping the baselines from one model to the next.

import type { Backend } from '../backends/backend.ts';
import { required, sum } from '../collections.ts';
import { type Series, type Splits, sliceSeries } from '../data/series.ts';
import { UnrollError } from '../errors.ts';
import { trainingSettings } from '../graph/training-settings.ts';
import { type Feedback, Network } from '../model/network.ts';
import { fitScaling, portsOf } from '../model/ports.ts';
import { missingWeights } from '../model/weights.ts';
import type { Project } from '../project/schema.ts';
import { warmupFor } from '../training/warmup.ts';
import { type Baselines, fitBaselines } from './baselines.ts';
import { type ClassResult, classResult } from './classes.ts';
import { type Forecast, forecast } from './forecast.ts';
import { fedBackLabels } from './given-away.ts';
import { joined, leadIn } from './history.ts';
import type { Paths } from './look-ahead.ts';
import { type NumberResult, numberResult } from './numbers.ts';
import { type ColumnPrediction, predictColumns } from './predict.ts';
import { predictionsCsv } from './predictions-csv.ts';
import { horizonOf } from './rolling.ts';

type RangeName = keyof Splits;

/** Steps times outputs. It only binds with many classes, whose probabilities would otherwise take gigabytes. */
const MOST_VALUES = 2 ** 25;

export type OutputResult = NumberResult | ClassResult;

export interface Results {
  range: RangeName;
  sequences: number;
  warmup: number;
  feedback: Feedback;
  /** Targets that are fed back but never change within a sequence, so that any measured value gives them away. */
  fedBackLabels: string[];
  /** For a model that is meant for forecasting: its free run starts again from measured rows after this many steps. */
  horizon?: number;
  /** Whether only the start of the range was scored, to stay within memory. */
  isCut: boolean;
  /** False while any weight is still at its random start. */
  isTrained: boolean;
  /** One for each output column with anything to be scored on. */
  outputs: OutputResult[];
}

interface Prepared {
  network: Network;
  range: RangeName;
  data: Series[];
  /** The rows just before `data`. */
  lead?: Series;
  warmup: number;
  isTrained: boolean;
}

/** Each method takes the range that is `wanted` if it has data; otherwise test, validation or training, in that order. */
export class Evaluator {
  private readonly splits: Splits;
  private readonly backend: Backend;
  private readonly baselines = new Map<RangeName, { key: string; fitted: Baselines }>();

  constructor(splits: Splits, backend: Backend) {
    this.splits = splits;
    this.backend = backend;
  }

  results(project: Project, wanted?: RangeName): Results {
    return this.using(project, wanted, (prepared) => {
      const { network, range, data, warmup, isTrained } = prepared;
      const { predictions, baselines } = this.predict(project, prepared);
      const outputs = predictions
        .map((each) => (each.port.classes ? classResult : numberResult)(each, data, baselines))
        .filter(({ count }) => count > 0);
      const isCut = data.at(-1) !== this.splits[range].at(-1);
      const [{ feedback }, horizon] = [network, horizonOf(network)];
      const labels = fedBackLabels(network, [...this.splits.train, ...data]);
      return {
        range,
        sequences: data.length,
        warmup,
        feedback,
        fedBackLabels: labels,
        horizon,
        isCut,
        isTrained,
        outputs,
      };
    });
  }

  csv(project: Project, wanted?: RangeName): string {
    return this.using(project, wanted, (prepared) =>
      predictionsCsv(prepared.data, this.predict(project, prepared).predictions),
    );
  }

  /** Goes on from the end of the range's last sequence. */
  forecast(project: Project, horizon: number, wanted?: RangeName, future?: Paths): Forecast {
    return this.using(project, wanted, ({ network, range, lead }) => {
      const last = required(this.splits[range].at(-1), range);
      return { ...forecast(network, lead ? joined(lead, last) : last, horizon, future), from: last.length };
    });
  }

  private predict(
    project: Project,
    { network, range, data, lead, warmup }: Prepared,
  ): { predictions: ColumnPrediction[]; baselines: Baselines } {
    const ports = portsOf(project);
    const key = JSON.stringify([ports, warmup, project.forecast]);
    const known = this.baselines.get(range);
    const fitted = known?.key === key ? known.fitted : fitBaselines(project, ports, this.splits, { range, warmup });
    this.baselines.set(range, { key, fitted });
    return { predictions: predictColumns(network, fitted, data, warmup, lead), baselines: fitted };
  }

  private using<Answer>(project: Project, wanted: RangeName | undefined, work: (prepared: Prepared) => Answer): Answer {
    const { splits } = this;
    const range = ([wanted ?? 'test', 'test', 'validation', 'train'] as const).find((name) => splits[name].length > 0);
    if (!range) throw new UnrollError('There is no data to judge the model on. Choose some in the Data panel.');
    const network = new Network(project, this.backend);
    const isTrained = missingWeights(network.program.parameters, project.weights).length === 0;
    if (!isTrained && trainingSettings(project).scale) network.scaling ??= fitScaling(network.ports, splits.train);
    const data = firstSteps(
      splits[range],
      Math.floor(MOST_VALUES / sum(network.ports.outputs.map(({ width }) => width))),
    );
    const lead = leadIn(project, splits, range);
    try {
      const warmedUp = (horizonOf(network) && lead?.length) || 0;
      const warmup = Math.max(0, warmupFor(project, splits.train) - warmedUp);
      return work({ network, range, data, lead, warmup, isTrained });
    } finally {
      network.dispose();
    }
  }
}

function firstSteps(data: Series[], steps: number): Series[] {
  let left = steps;
  return data.flatMap((series) => {
    const room = left;
    left -= series.length;
    if (left >= 0) return [series];
    return room === steps ? [sliceSeries(series, 0, room)] : [];
  });
}
