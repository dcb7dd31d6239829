// The library's model: a project that runs and trains, taking and giving plain arrays in the data's own units.
import type { BackendName } from '../backends/backend.ts';
import { type BackendChoice, requireBackend } from '../backends/choose.ts';
import { range } from '../collections.ts';
import type { Series } from '../data/series.ts';
import { UnrollError } from '../errors.ts';
import { loadProject } from '../files/load.ts';
import { trainingSettings } from '../graph/training-settings.ts';
import { Network } from '../model/network.ts';
import { columnsOf, distinctColumns } from '../model/ports.ts';
import { type Report, type ReportOptions, report, rowsOf } from '../model/report.ts';
import { isBidirectional, simulateBatch } from '../model/simulate.ts';
import { defaultStates } from '../model/states.ts';
import type { Project } from '../project/schema.ts';
import { Trainer } from '../training/trainer.ts';
import { type Columns, seriesFromColumns, seriesFromRows } from './rows.ts';
import { Runner } from './runner.ts';
import { exportState, importState, type State } from './state.ts';

export interface Result<Output> {
  output: Output;
  state: State;
}

export interface RunOptions {
  /** Where to start from; by default, `initialState()`. */
  state?: State;
  /** Give only the last step's output. */
  last?: boolean;
}

/** `project` is a project file's text, or the parsed object. */
export async function createModel(
  project: unknown,
  { backend = 'auto' }: { backend?: BackendChoice } = {},
): Promise<Model> {
  return new Model(new Network(loadProject(project), await requireBackend(backend)));
}

export class Model {
  private readonly network: Network;
  private trained?: Trainer;

  /** Use `createModel`. */
  constructor(network: Network) {
    this.network = network;
  }

  /** The column at each position of an input row. */
  get inputs(): string[] {
    return distinctColumns(this.network.ports.inputs);
  }

  /** What each position of an output row means: a column, or a class whose probability it is. */
  get outputs(): string[] {
    return this.network.ports.outputs.flatMap((port) => port.classes ?? columnsOf([port]));
  }

  get parameters(): number {
    return this.network.weights.length;
  }

  get backend(): BackendName {
    return this.network.backend.name;
  }

  initialState(batchSize = 1): State {
    const { program, weights } = this.network;
    return exportState(program, defaultStates(program, weights, batchSize), batchSize);
  }

  /** One timestep, for one example `[column]` or a batch `[example][column]`. The given state is not changed. */
  step(x: number[], state?: State): Result<number[]>;
  step(x: number[][], state?: State): Result<number[][]>;
  step(x: number[] | number[][], state?: State): Result<number[] | number[][]> {
    if (isBidirectional(this.network.program)) {
      throw new UnrollError('A bidirectional model needs its whole sequence at once. Use run instead of step.');
    }
    if (!Array.isArray(x[0])) return this.run([x as number[]], { state, last: true });
    return this.run(
      (x as number[][]).map((row) => [row]),
      { state, last: true },
    );
  }

  /** A whole sequence `[step][column]`, or a batch of them `[example][step][column]`, which may differ in length. */
  run(x: number[][], options: RunOptions & { last: true }): Result<number[]>;
  run(x: number[][], options?: RunOptions & { last?: false }): Result<number[][]>;
  run(x: number[][][], options: RunOptions & { last: true }): Result<number[][]>;
  run(x: number[][][], options?: RunOptions & { last?: false }): Result<number[][][]>;
  run(x: number[][] | number[][][], { state, last }: RunOptions = {}): Result<number[] | number[][] | number[][][]> {
    const { network } = this;
    const isBatch = Array.isArray(x[0]?.[0]);
    const sequences = (isBatch ? x : [x]) as number[][][];
    const group = sequences.map((rows, example) => {
      const place = isBatch ? `Example ${example}` : 'The input';
      if (rows.length === 0) throw new UnrollError(`${place} has no steps. Give at least one.`);
      return seriesFromRows(network.ports.inputs, rows, place);
    });
    const { simulations, states } = simulateBatch(network, group, {}, importState(network, state ?? {}, group.length));
    const all = simulations.map(({ outputs }, example) => {
      const byNode = [...outputs.values()].map(rowsOf);
      return range(group[example].length).map((step) => byNode.flatMap((rows) => rows[step]));
    });
    const output = last ? all.map((rows) => rows[rows.length - 1]) : all;
    return { output: isBatch ? output : output[0], state: exportState(network.program, states, group.length) };
  }

  /** Keeps the state between calls. Each runner has its own. */
  runner(): Runner {
    return new Runner(this);
  }

  /** Runs over named columns, with measured outputs for the warm-up if there are any, and reports states and errors. */
  evaluate(data: Columns, options: ReportOptions = {}): Report {
    const { ports, project } = this.network;
    const { warmup = (this.trained?.settings ?? trainingSettings(project)).warmup } = options;
    return report(this.network, seriesFromColumns(ports, data, 'The data'), { ...options, warmup });
  }

  /** Call `step()` on the result until it is `done`. It trains this model's weights, with the project's settings. */
  trainer(train: Columns | Columns[], validation: Columns | Columns[] = []): Pick<Trainer, 'step' | 'done'> {
    const series = (data: Columns | Columns[], place: string): Series[] =>
      [data].flat().map((columns) => seriesFromColumns(this.network.ports, columns, place));
    this.trained = new Trainer(this.network, {
      train: series(train, 'The training data'),
      validation: series(validation, 'The validation data'),
    });
    return this.trained;
  }

  /** The project with its present weights and scaling, ready for `saveProject`. */
  toProject(): Project {
    return (this.trained ?? this.network).toProject();
  }

  /** Frees the back end's buffers. */
  dispose(): void {
    this.network.dispose();
  }
}
