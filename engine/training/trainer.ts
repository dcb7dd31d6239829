// Trains a network one step at a time: one or more runs of gradient descent, then refinement of the best of them.
// Who calls `step`, and how often, is up to the worker or the command line.
import type { Splits } from '../data/series.ts';
import { UnrollError } from '../errors.ts';
import type { TrainingSettings } from '../graph/training-settings.ts';
import type { Network } from '../model/network.ts';
import { fitScaling } from '../model/ports.ts';
import { missingWeights } from '../model/weights.ts';
import { finishHere, type Work } from '../model/work.ts';
import type { Project } from '../project/schema.ts';
import { Descent } from './descent.ts';
import { DivergenceError } from './divergence.ts';
import { Refinement } from './refinement.ts';
import { restartWeights } from './restarts.ts';
import { Task } from './task.ts';

/** How many times in each phase the validation loss is measured. */
const VALIDATIONS = 30;

export interface StepResult {
  /** Steps done so far, over all phases. */
  step: number;
  /** Of this step's windows, in the model's units. */
  loss: number;
  /** Free-run loss over the validation range, on the steps at which it is measured. */
  validationLoss?: number;
}

/** Where training stands. It holds only numbers and typed arrays, so it can be stored as it is. */
interface Position {
  step: number;
  /** Descent runs count from 0. Refinement is number `restarts`, and anything past that means done. */
  phase: number;
  inPhase: number;
  /** The lowest validation loss of this phase, and the step within it that had it. */
  lowest?: { loss: number; at: number };
  /** The weights that training will end with, unless better ones come. */
  best?: { loss: number; step: number; weights: Float32Array };
}

/** With the network's weights, everything needed to carry on. Carried state and L-BFGS history start again. */
export interface TrainerState extends Position {
  moments: Float32Array[];
}

export class Trainer {
  readonly network: Network;
  readonly settings: TrainingSettings;
  private readonly task: Task;
  private position: Position = { step: 0, phase: 0, inPhase: 0 };
  private descent: Descent;
  private readonly refinement: Refinement;

  /** Fits the network's scaling, unless it has some or all its weights were given in unscaled units. */
  constructor(network: Network, splits: Pick<Splits, 'train' | 'validation'>) {
    const { project, program, ports } = network;
    this.network = network;
    this.task = new Task(network, splits);
    this.settings = this.task.settings;
    this.descent = new Descent(this.task);
    this.refinement = new Refinement(this.task);
    if (this.settings.steps === 0) this.position.phase = this.settings.restarts;

    const isFresh = missingWeights(program.parameters, project.weights).length > 0;
    if (this.settings.scale && (network.scaling || isFresh)) {
      network.scaling = fitScaling(ports, splits.train, network.scaling);
    }
  }

  /** The most steps still to come. It drops by more than one when a phase ends early. */
  get remaining(): number {
    const { steps, restarts, refineSteps } = this.settings;
    const { phase, inPhase } = this.position;
    return phase > restarts ? 0 : (restarts - phase) * steps + refineSteps - inPhase;
  }

  get done(): boolean {
    return this.remaining === 0;
  }

  /** Which run is under way, counting from 1, or that it is refining. */
  get phase(): number | 'refining' {
    const { restarts, refineSteps } = this.settings;
    const { phase } = this.position;
    return phase >= restarts && refineSteps > 0 ? 'refining' : Math.min(phase + 1, restarts);
  }

  /** The step whose weights are the best so far, if any have been judged. */
  get bestStep(): number | undefined {
    return this.position.best?.step;
  }

  get state(): TrainerState {
    return structuredClone({ ...this.position, moments: this.descent.optimiser.moments });
  }

  /** Of the present weights, in free run. Undefined when nothing is held out. */
  validationLoss(): number | undefined {
    return this.task.validationLoss();
  }

  /** The network's project. A warm-up that was chosen for it is written in, so that it is run as it was trained. */
  toProject(): Project {
    const project = this.network.toProject();
    const { warmup } = this.settings;
    return warmup > 0 ? { ...project, training: { ...project.training, warmup } } : project;
  }

  /** Carries on from a `state` taken with the same graph and settings. The network must have that moment's weights. */
  resume({ moments, ...position }: TrainerState): void {
    const own = this.descent.optimiser.moments;
    const vectors = position.best ? [...moments, position.best.weights] : moments;
    const fits = moments.length === own.length && vectors.every(({ length }) => length === this.network.weights.length);
    if (!fits || position.inPhase >= Math.max(1, this.lengthOf(position.phase))) {
      throw new UnrollError('The checkpoint belongs to another graph or other training settings.');
    }
    this.position = structuredClone(position);
    for (const [index, moment] of moments.entries()) own[index].set(moment);
  }

  /** Throws a DivergenceError, with the last good weights restored, if the loss stops being finite in a lone run. */
  step(): StepResult {
    return finishHere(this.stepWork());
  }

  /** The same step, for a crew to share out. If it is abandoned half-way, the next one begins it again. */
  *stepWork(): Work<StepResult> {
    if (this.done) throw new UnrollError('Training is done. Make a new trainer to train on.');
    const { position, settings } = this;
    const { loss, endsPhase } = yield* this.advance();
    position.step++;
    position.inPhase++;

    const length = this.lengthOf(position.phase);
    const isLast = endsPhase || position.inPhase === length;
    const interval = Math.ceil(Math.min(length / VALIDATIONS, settings.patience / 2 || length));
    const validationLoss = isLast || position.inPhase % interval === 0 ? this.validate() : undefined;
    const waited = position.inPhase - (position.lowest?.at ?? 0);
    const isStale = validationLoss !== undefined && settings.patience > 0 && waited >= settings.patience;
    if (isLast || isStale) this.endPhase();
    return { step: position.step, loss, validationLoss };
  }

  private lengthOf(phase: number): number {
    return phase < this.settings.restarts ? this.settings.steps : this.settings.refineSteps;
  }

  private *advance(): Work<{ loss: number; endsPhase: boolean }> {
    const { position, settings } = this;
    if (position.phase === settings.restarts) {
      const { loss, hasConverged } = yield* this.refinement.step();
      return { loss, endsPhase: hasConverged };
    }
    try {
      return { loss: yield* this.descent.step(position.inPhase + 1, position.step + 1), endsPhase: false };
    } catch (error) {
      // Among restarts, a run that diverges is only a run that lost.
      const hasOthers = position.phase + 1 < settings.restarts || (position.phase > 0 && position.best !== undefined);
      if (error instanceof DivergenceError && hasOthers) return { loss: Number.NaN, endsPhase: true };
      throw error;
    }
  }

  private validate(): number | undefined {
    const { position } = this;
    const loss = this.validationLoss();
    if (loss === undefined || !Number.isFinite(loss)) return loss;
    if (!position.lowest || loss < position.lowest.loss) position.lowest = { loss, at: position.inPhase };
    if (this.settings.keepBest) this.offer(loss);
    return loss;
  }

  private offer(loss: number): void {
    const { position, network } = this;
    if (!(loss < (position.best?.loss ?? Number.POSITIVE_INFINITY))) return;
    position.best = { loss, step: position.step, weights: network.weights.slice() };
  }

  private endPhase(): void {
    const { position, settings, network, task } = this;
    const wasRefining = position.phase === settings.restarts;
    if (settings.restarts > 1 && !wasRefining) this.offer(task.selectionLoss());
    // Unless validation has been judging it all along, refinement's own result stands.
    if (wasRefining && !(settings.keepBest && position.lowest)) position.best = undefined;
    Object.assign(position, { phase: position.phase + 1, inPhase: 0, lowest: undefined });

    if (position.phase < settings.restarts) {
      restartWeights(network.weights, network.program.parameters, task.learning, settings.seed, position.phase);
      this.descent = new Descent(task);
    } else if (position.best) network.weights.set(position.best.weights);
  }
}
