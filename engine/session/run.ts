// A model's training so far, across edits: its network, its losses, and the weights that the page does not have yet.
import type { Backend } from '../backends/backend.ts';
import { lookUp, required } from '../collections.ts';
import type { Splits } from '../data/series.ts';
import { messageOf } from '../errors.ts';
import { compile } from '../graph/compile.ts';
import { trainingSettings } from '../graph/training-settings.ts';
import { Network } from '../model/network.ts';
import { hasShape, nestWeights } from '../model/weights.ts';
import type { Work } from '../model/work.ts';
import { isSaved } from '../program/program.ts';
import type { Project } from '../project/schema.ts';
import { Curve } from '../training/curve.ts';
import { type StepResult, Trainer } from '../training/trainer.ts';
import type { Checkpoint, Progress, Setup } from './messages.ts';
import { mostSteps, stageOf } from './phases.ts';
import { fingerprint, type Resumption } from './resumption.ts';

type Learned = Pick<Checkpoint, 'weights' | 'scaling' | 'warmup'>;

type Figures = Pick<Progress, 'began' | 'end' | 'stage' | 'bestStep' | 'loss' | 'validationLoss'>;

export class Run {
  curve = new Curve();
  step = 0;
  revision = 0;
  /** Steps ever taken, whatever the project. */
  serial = 0;
  splits?: Splits;
  network?: Network;
  problem?: string;
  private figures: Figures = { began: 0, end: 0 };
  private resumption?: Resumption;
  private project?: Project;
  private trainer?: Trainer;
  private isBuilt = false;
  /** Whether the trainer has yet to take its first step. Each trainer has a whole schedule of its own. */
  private isUnstarted = true;
  private learned?: Learned;
  /** Whether the network's weights have moved on from `learned`. */
  private isAhead = false;

  get canTrain(): boolean {
    return this.trainer !== undefined;
  }

  get isFinished(): boolean {
    return this.step > 0 && this.step >= this.figures.end;
  }

  get progress(): Figures & Pick<Progress, 'step' | 'curve' | 'problem'> {
    return { ...this.figures, step: this.step, curve: this.curve.points, problem: this.problem };
  }

  configure({ project, revision, changed, saved, fresh, data, resumption }: Setup): void {
    const unsaved = fresh ? undefined : this.checkpoint(saved);
    const kept = Object.entries(unsaved?.weights ?? {}).filter(([name]) => !changed.includes(name));
    this.learned = kept.length > 0 ? { weights: Object.fromEntries(kept), scaling: unsaved?.scaling } : undefined;
    this.resumption = this.learned ? undefined : resumption;
    this.isAhead = false;
    this.project = project;
    if (data) this.splits = data.splits;
    this.revision = revision;
    if (fresh || (!this.learned && !project.weights)) {
      this.curve = new Curve();
      this.step = 0;
      this.figures = { began: 0, end: 0 };
    }
    this.discardNetwork();
  }

  /** Compiles, if anything has changed. What goes wrong becomes the `problem`. */
  build(backend: Backend): void {
    if (this.isBuilt || !this.project) return;
    this.isBuilt = true;
    if (!this.isFinished) this.figures.end = this.step + mostSteps(trainingSettings(this.project));
    try {
      this.network = new Network(withLearned(this.project, this.learned), backend);
      if (this.splits) this.renewTrainer();
      if (this.trainer?.done) this.refuse('The number of steps is 0. Raise it in the training settings.');
      else if (this.resumption) this.resume(this.resumption);
    } catch (error) {
      this.refuse(messageOf(error));
    }
  }

  /**
   * After the last step, or a divergence, the next one begins a new schedule from the present weights. Returns a
   * warning if a restart had to be dropped.
   */
  *takeStep(): Work<{ warning?: string }> {
    if (required(this.trainer, 'the trainer').done) this.renewTrainer();
    const trainer = required(this.trainer, 'the trainer');
    const { phase } = trainer;
    if (this.isUnstarted) this.figures = { began: this.step, end: this.step + trainer.remaining };
    const point = yield* trainer.stepWork();
    this.isUnstarted = false;
    this.isAhead = true;
    this.serial++;
    this.curve.add(point);
    this.reach(point, trainer);
    return Number.isNaN(point.loss)
      ? { warning: `Run ${phase} diverged and was dropped. Try a lower learning rate.` }
      : {};
  }

  /** The trainer has put the last good weights back, and its running averages are what led away from them. */
  recover(): void {
    this.isAhead = this.isAhead || !this.isUnstarted;
    this.serial++;
    this.renewTrainer();
  }

  /** The trained weights, unless the checkpoint numbered `saved` already had them. */
  checkpoint(saved: number): Checkpoint | undefined {
    const { network, trainer, revision, serial } = this;
    if (serial <= saved) return undefined;
    if (network && this.isAhead) {
      const weights = nestWeights(network.program.parameters, network.weights);
      this.learned = { weights, scaling: network.scaling, warmup: trainer?.settings.warmup };
      this.isAhead = false;
    }
    if (!this.learned) return undefined;
    if (!trainer || this.isUnstarted) return { ...this.learned, revision, serial };
    const of = fingerprint(trainer, required(this.splits, 'the data'));
    const resumption = { of, trainer: trainer.state, began: this.figures.began, curve: this.curve.points };
    return { ...this.learned, revision, serial, resumption };
  }

  private reach({ step, loss, validationLoss }: StepResult, trainer: Trainer): void {
    const { figures } = this;
    this.step = step;
    figures.end = step + trainer.remaining;
    figures.stage = stageOf(trainer);
    figures.bestStep = trainer.bestStep;
    if (!Number.isNaN(loss)) figures.loss = loss;
    figures.validationLoss = trainer.done ? trainer.validationLoss() : (validationLoss ?? figures.validationLoss);
  }

  private resume({ of, trainer: state, began, curve }: Resumption): void {
    const { trainer, splits } = this;
    if (!trainer || !splits || of !== fingerprint(trainer, splits)) return;
    try {
      trainer.resume(state);
      this.curve = new Curve(curve);
      this.figures = { began, end: 0 };
      this.reach({ ...curve[curve.length - 1], step: state.step }, trainer);
      this.isUnstarted = false;
    } catch {
      // A damaged record costs only the optimiser's memory: training goes on from the weights.
      this.curve = new Curve();
      this.renewTrainer();
    }
  }

  private renewTrainer(): void {
    this.trainer = new Trainer(required(this.network, 'the network'), required(this.splits, 'the data'));
    // It counts on from the steps so far, so its messages agree with the run bar and its batches are new ones.
    this.trainer.resume({ ...this.trainer.state, step: this.step });
    this.isUnstarted = true;
  }

  private refuse(problem: string): void {
    this.problem = problem;
    this.trainer = undefined;
  }

  private discardNetwork(): void {
    this.network?.dispose();
    this.network = this.trainer = this.problem = undefined;
    this.isBuilt = false;
    this.isUnstarted = true;
  }
}

/** Each parameter takes the newest weight that fits it; the rest start afresh. */
function withLearned(project: Project, learned: Learned | undefined): Project {
  if (!learned) return project;
  const weights = compile(project)
    .parameters.filter(isSaved)
    .flatMap(({ name, shape }) => {
      const candidates = [lookUp(learned.weights, name), lookUp(project.weights, name)];
      const weight = candidates.find((candidate) => candidate !== undefined && hasShape(candidate, shape));
      return weight === undefined ? [] : [[name, weight] as const];
    });
  return { ...project, weights: Object.fromEntries(weights), scaling: learned.scaling };
}
