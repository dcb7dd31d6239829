// Trains a network one step at a time. Who calls `step`, and how often, is up to the worker or the command line.
import type { Series, Splits } from '../data/series.ts';
import { quote, UnrollError } from '../errors.ts';
import { lossAndGradient } from '../model/gradient.ts';
import type { Network } from '../model/network.ts';
import { columnsOf, fitScaling, requireInputs } from '../model/ports.ts';
import { pooled, scoreColumns } from '../model/score.ts';
import { simulate } from '../model/simulate.ts';
import { missingWeights } from '../model/weights.ts';
import type { Parameter } from '../program/program.ts';
import { Random } from '../random.ts';
import { explainDivergence } from './divergence.ts';
import { learningRateAt, norm, OPTIMISERS, type Optimiser } from './optimisers.ts';
import { type TrainingSettings, trainingSettings } from './settings.ts';
import { WindowSampler } from './windows.ts';

/** How many times in a run the validation loss is measured. */
const VALIDATIONS = 30;

export interface StepResult {
  /** Steps done so far. */
  step: number;
  /** Of this step's batch, before the update, in the model's units. */
  loss: number;
  /** Free-run loss over the validation range, on the steps at which it is measured. */
  validationLoss?: number;
}

export class Trainer {
  readonly network: Network;
  readonly settings: TrainingSettings;
  private stepsDone = 0;
  private readonly validation: Series[];
  private readonly sampler: WindowSampler;
  private readonly optimiser: Optimiser;
  private readonly frozen: string[];
  private readonly learning: Parameter[];
  private readonly lastGood: Float32Array;

  /** Fits the network's scaling, unless it has some or all its weights were given in unscaled units. */
  constructor(network: Network, { train, validation }: Pick<Splits, 'train' | 'validation'>) {
    const { project, program, ports } = network;
    this.network = network;
    this.settings = trainingSettings(project);
    this.validation = validation;
    // A task that is scored on its last step only means something when it is seen whole.
    const isWhole = ports.outputs.some(({ scoresLastOnly }) => scoresLastOnly);
    const usable = train.filter(({ length }) => length > this.settings.warmup);
    this.sampler = new WindowSampler(usable, isWhole ? Number.POSITIVE_INFINITY : this.settings.window);
    this.checkData(train);

    const frozenNodes = new Set(project.nodes.filter((node) => 'frozen' in node && node.frozen).map(({ id }) => id));
    this.frozen = program.parameters.filter(({ node }) => frozenNodes.has(node)).map(({ name }) => name);
    this.learning = program.parameters.filter(({ node }) => !frozenNodes.has(node));
    this.optimiser = OPTIMISERS[this.settings.optimizer](network.weights.length);
    this.lastGood = network.weights.slice();

    const isFresh = missingWeights(program.parameters, project.weights).length > 0;
    if (this.settings.scale && (network.scaling || isFresh)) {
      const kept = new Map(network.scaling?.map((scale) => [scale.column, scale]));
      network.scaling = fitScaling(ports, train).map((scale) => kept.get(scale.column) ?? scale);
    }
  }

  get done(): boolean {
    return this.stepsDone >= this.settings.steps;
  }

  /** Throws a DivergenceError, with the last good weights restored, if the loss or gradient is not finite. */
  step(): StepResult {
    const { network, settings } = this;
    const step = this.stepsDone + 1;
    // Each step has its own stream of numbers, so a step that is repeated or resumed draws the same batch.
    const random = new Random(settings.seed, `step ${step}`);
    const result = lossAndGradient(network, this.sampler.draw(settings.batchSize, random), {
      steps: this.sampler.steps,
      warmup: settings.warmup,
      dropout: random,
      frozen: this.frozen,
    });
    const { loss, gradient } = result;
    const size = norm(gradient);
    if (!Number.isFinite(loss + size)) {
      const error = explainDivergence(network, result, step);
      network.weights.set(this.lastGood);
      throw error;
    }
    this.lastGood.set(network.weights);
    this.clipAndDecay(gradient, size);
    this.optimiser.update(network.weights, gradient, learningRateAt(this.stepsDone, settings), step);
    this.stepsDone = step;
    const isDue = this.done || step % Math.ceil(settings.steps / VALIDATIONS) === 0;
    return { step, loss, validationLoss: isDue ? this.validationLoss() : undefined };
  }

  /** Undefined when nothing is held out, or too little to reach past the warm-up. */
  validationLoss(): number | undefined {
    const { network, validation } = this;
    const { warmup } = this.settings;
    const scores = scoreColumns(network.ports.outputs, validation, simulate(network, validation, { warmup }), warmup);
    return scores.length > 0 ? pooled(scores, 'loss') : undefined;
  }

  private clipAndDecay(gradient: Float32Array, size: number): void {
    const { clip, weightDecay } = this.settings;
    const { weights } = this.network;
    const shrink = clip > 0 && size > clip ? clip / size : 1;
    for (const { offset, size: length } of this.learning) {
      for (let at = offset; at < offset + length; at++)
        gradient[at] = shrink * gradient[at] + weightDecay * weights[at];
    }
  }

  private checkData(train: Series[]): void {
    const { warmup, window } = this.settings;
    const { ports } = this.network;
    if (train.length === 0)
      throw new UnrollError('There is no training data. Load a file, or widen the training range.');
    if (this.sampler.steps <= warmup) {
      const [what, fix] = window <= warmup ? [`window (${window})`, 'window'] : ['training data', 'training range'];
      throw new UnrollError(
        `The warm-up (${warmup}) leaves nothing of the ${what} to learn from. Lower it, or lengthen the ${fix}.`,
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
