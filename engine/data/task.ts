/** A group of columns for one node. With `classes`, it is a single column of labels. */
export interface ColumnChoice {
  columns: string[];
  classes?: string[];
}

/** What built-in data is meant for: enough to set up the input and output nodes and the training window. */
export interface Task {
  input: ColumnChoice;
  target: ColumnChoice;
  scored?: 'last';
  window: number;
  warmup: number;
  timeColumn?: string;
}
