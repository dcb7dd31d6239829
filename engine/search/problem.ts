// What a search is asked to do. It is plain data, so it can be sent to a worker, and it holds no row of the test set.
import type { Series } from '../data/series.ts';
import type { DataSettings } from '../project/data-settings.ts';
import type { GraphNode } from '../project/schema.ts';

export const TASKS = ['simulate', 'forecast', 'classify'] as const;
export type TaskName = (typeof TASKS)[number];

export const EFFORTS = ['quick', 'normal', 'thorough'] as const;
export type Effort = (typeof EFFORTS)[number];

export interface Settings {
  task: TaskName;
  /** For a forecast, the columns whose future is known. Never a target. */
  inputs: string[];
  targets: string[];
  /** For `classify`, the labels of the one target. */
  classes?: string[];
  /** Measured outputs that a simulation is given before it runs free. */
  warmup?: number;
  /** Steps in a season; 1 for none. */
  season?: number;
  /** Steps that a forecast should reach. */
  horizon?: number;
  effort: Effort;
  seed: number;
  /** Becomes the `data` section of every project that is found. */
  data: DataSettings;
}

/** Whatever is left out is guessed. */
export type Request = Partial<Omit<Settings, 'classes'>>;

/** One setting that was guessed, in words for the user. */
export interface Guess {
  setting: Exclude<keyof Request, 'data' | 'effort' | 'seed'> | 'timeColumn' | 'sequenceColumn' | 'testColumns';
  /** A whole sentence, such as `The season is 12 steps, since the dates are monthly.` */
  text: string;
}

export interface Problem {
  settings: Settings;
  guesses: Guess[];
  /** Every row outside the test set and `validation`. */
  train: Series[];
  /** Empty unless the user chose a validation range. A strategy then holds out what suits its task. */
  validation: Series[];
  /** The time column over the longest series in `train`. Dates are in seconds since 1970. */
  times?: { areDates: boolean; values: Float64Array };
}

/** An input and an output node for the settings' columns, which is all that is needed to cut a table into series. */
export function dataNodesFor({ task, inputs, targets, classes }: Settings): GraphNode[] {
  const output: GraphNode =
    task === 'classify'
      ? { id: 'targets', type: 'output', columns: targets, classes, scored: 'last' }
      : { id: 'targets', type: 'output', columns: targets };
  return inputs.length > 0 ? [{ id: 'inputs', type: 'input', columns: inputs }, output] : [output];
}
