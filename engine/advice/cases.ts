// Runs a model on each range, and gathers what the advice needs to know about each of its output columns.
import type { Backend } from '../backends/backend.ts';
import { sum } from '../collections.ts';
import type { Series, Splits } from '../data/series.ts';
import { type Feedback, Network } from '../model/network.ts';
import { columnsOf, distinctColumns, portsOf } from '../model/ports.ts';
import { missingWeights } from '../model/weights.ts';
import type { Project } from '../project/schema.ts';
import { type Baselines, fitBaselines } from '../results/baselines.ts';
import { classResult } from '../results/classes.ts';
import type { LinearBaseline } from '../results/linear-baseline.ts';
import { numberResult } from '../results/numbers.ts';
import { type BothModes, type ColumnPrediction, inBothModes, predictColumns } from '../results/predict.ts';
import { horizonOf } from '../results/rolling.ts';
import { warmupFor } from '../training/warmup.ts';
import { firstRows, residualsOf } from './evidence.ts';

/** Of each range. With wide outputs it is fewer, to stay within `MOST_VALUES`. */
const MOST_ROWS = 5000;
const MOST_VALUES = 2 ** 22;

/** In free run: the RMSE, or for classes the share that is wrong. */
export interface Errors {
  model: number;
  linear?: number;
  /** Of the training mean, or of the commonest class. */
  trivial: number;
  /** Scored steps. */
  count: number;
  /** The length of the longest series. */
  longest: number;
}

export interface Case {
  project: Project;
  splits: Splits;
  column: string;
  hasClasses: boolean;
  feedback: Feedback;
  warmup: number;
  /** Every column of numbers that the model reads or gives, and those of them that are no target. */
  numbers: string[];
  inputs: string[];
  linear?: LinearBaseline;
  train: Errors;
  validation?: Errors;
  test?: Errors;
  /** The residuals on the longest training series, for numbers that are scored at every step. */
  trace?: BothModes<Float64Array> & { series: Series };
}

function errorsOf(prediction: ColumnPrediction, data: Series[], baselines: Baselines): Errors | undefined {
  const result = (prediction.port.classes ? classResult : numberResult)(prediction, data, baselines);
  if (result.count === 0) return undefined;
  const size = { count: result.count, longest: data.reduce((most, { length }) => Math.max(most, length), 0) };
  if (result.kind === 'classes') {
    return { ...size, model: 1 - result.model.freeRun.accuracy / 100, trivial: 1 - result.majority.accuracy / 100 };
  }
  return { ...size, model: result.model.freeRun.rmse, linear: result.linear?.freeRun.rmse, trivial: result.mean.rmse };
}

function traceOf(prediction: ColumnPrediction, data: Series[]): Case['trace'] {
  if (prediction.port.classes || prediction.port.scoresLastOnly) return undefined;
  const index = data.reduce((best, { length }, at) => (length > data[best].length ? at : best), 0);
  const residuals = inBothModes(prediction.model, (predictor) => residualsOf(data, prediction, predictor)[index]);
  return { ...residuals, series: data[index] };
}

/** None for a model that is untrained or given the answer, nor for a forecaster, which is not meant to run free for long. */
export function casesOf(project: Project, splits: Splits, backend: Backend): Case[] {
  const network = new Network(project, backend);
  try {
    const { feedback, program } = network;
    const isUntrained = missingWeights(program.parameters, project.weights).length > 0;
    if (isUntrained || feedback === 'answer' || horizonOf(network) || splits.train.length === 0) return [];
    const ports = portsOf(project);
    const rows = Math.min(MOST_ROWS, Math.floor(MOST_VALUES / sum(ports.outputs.map(({ width }) => width))));
    const parts = [splits.train, splits.validation, splits.test].map((part) => firstRows(part, rows));
    const warmup = warmupFor(project, splits.train);
    const taught = { train: parts[0], validation: [], test: [] };
    const baselines = fitBaselines(project, ports, taught, { range: 'train', warmup });
    const predictions = parts.map((data) => (data.length > 0 ? predictColumns(network, baselines, data, warmup) : []));
    const numbers = distinctColumns([...ports.inputs, ...ports.outputs].filter(({ classes }) => !classes));
    const inputs = numbers.filter((name) => !columnsOf(ports.outputs).includes(name));
    const shared = { project, splits, feedback, warmup, numbers, inputs, linear: baselines.linear };
    return predictions[0].flatMap((prediction, index) => {
      const [train, validation, test] = parts.map(
        (data, part) => predictions[part][index] && errorsOf(predictions[part][index], data, baselines),
      );
      const own = { column: prediction.column, hasClasses: prediction.port.classes !== undefined };
      return train ? [{ ...shared, ...own, train, validation, test, trace: traceOf(prediction, parts[0]) }] : [];
    });
  } finally {
    network.dispose();
  }
}
