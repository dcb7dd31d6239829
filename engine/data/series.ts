// Data as the model and the trainer take it, whatever it was read or generated from.

/** One unbroken, evenly sampled sequence, in the data's own units. */
export interface Series {
  /** The row of the source at which it begins, counting from 0. */
  start: number;
  length: number;
  /**
   * By the names that input and output nodes use. In an output column, NaN means "not measured at this step".
   * A column of labels holds positions in its node's `classes`.
   */
  columns: Map<string, Float64Array>;
  /** Only for a whole file that cannot go through a model in one piece, because of gaps or uneven times. */
  runs?: Run[];
}

/** A part of a file that is run by itself. Row `rows[i]` of the file takes the prediction of step `steps[i]`. */
export interface Run {
  series: Series;
  rows: Uint32Array;
  steps: Uint32Array;
}

export function runsOf(series: Series): Series[] {
  return series.runs?.map((run) => run.series) ?? [series];
}

export interface Splits {
  train: Series[];
  validation: Series[];
  test: Series[];
}

/** Steps `from` up to, but not including, `to`. It shares the numbers with the original. */
export function sliceSeries(series: Series, from: number, to: number): Series {
  const columns = new Map([...series.columns].map(([name, values]) => [name, values.subarray(from, to)]));
  return { start: series.start + from, length: Math.min(to, series.length) - from, columns };
}
