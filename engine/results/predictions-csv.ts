import type { Series } from '../data/series.ts';
import { writeCsv } from '../data/write-csv.ts';
import { type ColumnPrediction, likeliestLabel, type Predictor } from './predict.ts';

type Cell = (sequence: number, step: number) => number | string;

/** A row for each step of the range: where it is, what was measured, and every prediction of it. */
export function predictionsCsv(data: Series[], predictions: ColumnPrediction[]): string {
  const places: [string, Cell][] = [
    data.length > 1 ? ['sequence', (sequence) => sequence + 1] : ['row', (_, step) => data[0].start + step],
    ['timestep', (_, step) => step],
    ['warm-up', (_, step) => Number(step < predictions[0].warmup)],
  ];
  const columns = [...places, ...predictions.flatMap((prediction) => columnsFor(prediction, data))];
  return writeCsv(
    columns.map(([name]) => name),
    columns.map(([, cell]) =>
      data.flatMap(({ length }, sequence) => Array.from({ length }, (_, step) => cell(sequence, step))),
    ),
  );
}

function columnsFor(
  { column, port: { classes }, feedback, model, linear }: ColumnPrediction,
  data: Series[],
): [string, Cell][] {
  const measured: Predictor = (sequence, step) => data[sequence].columns.get(column)?.[step] ?? Number.NaN;
  const answer = (predictor: Predictor): Cell =>
    classes ? (sequence, step) => classes[likeliestLabel(predictor, classes.length, sequence, step)] : predictor;
  const columns: [string, Cell][] = [
    [column, classes ? (sequence, step) => classes[measured(sequence, step)] ?? '' : measured],
  ];
  if (feedback === 'answer') columns.push([`${column} answer given`, answer(model.oneStep)]);
  else columns.push([`${column} free run`, answer(model.freeRun)], [`${column} one step`, answer(model.oneStep)]);
  if (linear)
    columns.push([`${column} linear free run`, linear.freeRun], [`${column} linear one step`, linear.oneStep]);
  return columns;
}
