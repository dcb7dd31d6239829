// What every phase of training shares: the network, its settings, and the data that it learns from and is judged on.

import { type Series, type Splits, sliceSeries } from '../data/series.ts';
import { quote, UnrollError } from '../errors.ts';
import { fedBackColumns } from '../graph/close-loops.ts';
import { type TrainingSettings, trainingSettings } from '../graph/training-settings.ts';
import type { GradientOptions } from '../model/gradient.ts';
import type { Network } from '../model/network.ts';
import { columnsOf, requireInputs } from '../model/ports.ts';
import { pooled, scoreColumns } from '../model/score.ts';
import { isBidirectional, simulate } from '../model/simulate.ts';
import type { Parameter } from '../program/program.ts';
import { frozenNodesOf, learningParameters } from './restarts.ts';
import { warmupFor } from './warmup.ts';
import { WindowSampler } from './windows.ts';

/** Validation looks at no more timesteps than this, or than a few batches hold, so that it never holds training up. */
const VALIDATION_ROWS = 20_000;
const VALIDATION_BATCHES = 4;

export class Task {
  readonly network: Network;
  readonly settings: TrainingSettings;
  readonly sampler: WindowSampler;
  /** The parameters that are neither fixed nor in a frozen node. */
  readonly learning: Parameter[];
  readonly gradientOptions: GradientOptions;
  private readonly train: Series[];
  private readonly validation: Series[];

  constructor(network: Network, { train, validation }: Pick<Splits, 'train' | 'validation'>) {
    const { project, program, ports } = network;
    const settings = { ...trainingSettings(project), warmup: warmupFor(project, train) };
    // Inputs that read a target learn from its measured values. Where one is missing, the prediction stands in.
    const hasGaps = fedBackColumns(project).some((name) =>
      train.some(({ columns }) => columns.get(name)?.includes(NaN)),
    );
    this.network = hasGaps ? network.closed : network;
    this.settings = settings;
    // A task that is scored on its last step only means something when it is seen whole.
    const isWhole = ports.outputs.some(({ scoresLastOnly }) => scoresLastOnly);
    const usable = train.filter(({ length }) => length > settings.warmup);
    this.sampler = new WindowSampler(usable, isWhole ? Number.POSITIVE_INFINITY : settings.window);
    this.check(train);

    const rows = Math.max(VALIDATION_ROWS, VALIDATION_BATCHES * settings.batchSize * this.sampler.steps);
    this.train = firstRows(train, rows);
    this.validation = firstRows(validation, rows);
    const frozenNodes = frozenNodesOf(project);
    this.learning = learningParameters(project, program.parameters);
    this.gradientOptions = {
      steps: this.sampler.steps,
      warmup: settings.warmup,
      forced: settings.teacherForcing,
      forcedInputs: true,
      frozen: program.parameters.filter(({ node }) => frozenNodes.has(node)).map(({ name }) => name),
    };
  }

  /** In free run, in the model's units. Undefined when too little is held out to reach past the warm-up. */
  validationLoss(): number | undefined {
    return this.freeRunLoss(this.validation);
  }

  /** What restarts are compared on: validation, or the training data when nothing is held out. */
  selectionLoss(): number {
    return this.validationLoss() ?? this.freeRunLoss(this.train) ?? Number.POSITIVE_INFINITY;
  }

  private freeRunLoss(data: Series[]): number | undefined {
    const { network } = this;
    const { warmup } = this.settings;
    const scores = scoreColumns(network.ports.outputs, data, simulate(network, data, { warmup }), warmup);
    return scores.length > 0 ? pooled(scores, 'loss') : undefined;
  }

  private check(train: Series[]): void {
    const { warmup, window, carryState } = this.settings;
    const { ports, program } = this.network;
    if (train.length === 0)
      throw new UnrollError('There is no training data. Load a file, or widen the training range.');
    if (this.sampler.steps <= warmup) {
      const [what, fix] = window <= warmup ? [`window (${window})`, 'window'] : ['training data', 'training range'];
      throw new UnrollError(
        `The warm-up (${warmup}) leaves nothing of the ${what} to learn from. Lower it, or lengthen the ${fix}.`,
      );
    }
    if (carryState && isBidirectional(program)) {
      throw new UnrollError(
        'A bidirectional cell starts from both ends of each window, so its state cannot be carried. Turn that off.',
      );
    }
    for (const series of train) requireInputs(ports, series);
    for (const port of ports.outputs) {
      const missing = columnsOf([port]).find((column) => !train[0].columns.has(column));
      if (missing === undefined) continue;
      throw new UnrollError(
        `Node ${quote(port.node)} learns from column ${quote(missing)}, which the data does not have.`,
      );
    }
  }
}

/** Whole series while they fit. Only a first one that is too long by itself is cut. */
function firstRows(data: Series[], rows: number): Series[] {
  let left = rows;
  const whole = data.filter(({ length }) => {
    left -= length;
    return left >= 0;
  });
  return whole.length > 0 ? whole : data.slice(0, 1).map((series) => sliceSeries(series, 0, rows));
}
