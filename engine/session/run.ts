// A model's training so far, across edits: its network, its losses, and the weights that the page does not have yet.
import type { Backend } from '../backends/backend.ts';
import { lookUp, required } from '../collections.ts';
import type { Splits } from '../data/series.ts';
import { messageOf } from '../errors.ts';
import { compile } from '../graph/compile.ts';
import { Network } from '../model/network.ts';
import { hasShape, nestWeights } from '../model/weights.ts';
import type { Project } from '../project/schema.ts';
import { trainingSettings } from '../training/settings.ts';
import { Trainer } from '../training/trainer.ts';
import { Curve } from './curve.ts';
import type { Checkpoint, Setup } from './messages.ts';

type Learned = Pick<Checkpoint, 'weights' | 'scaling'>;

export class Run {
  curve = new Curve();
  step = 0;
  end = 0;
  loss?: number;
  revision = 0;
  /** Steps ever taken, whatever the project. */
  serial = 0;
  splits?: Splits;
  network?: Network;
  problem?: string;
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
    return this.step > 0 && this.step >= this.end;
  }

  configure({ project, revision, changed, saved, fresh, data }: Setup): void {
    const unsaved = fresh ? undefined : this.checkpoint(saved);
    const kept = Object.entries(unsaved?.weights ?? {}).filter(([name]) => !changed.includes(name));
    this.learned = kept.length > 0 ? { weights: Object.fromEntries(kept), scaling: unsaved?.scaling } : undefined;
    this.isAhead = false;
    this.project = project;
    if (data) this.splits = data.splits;
    this.revision = revision;
    if (fresh || (!this.learned && !project.weights)) {
      this.curve = new Curve();
      this.step = 0;
      this.loss = undefined;
    }
    this.discardNetwork();
  }

  /** Compiles, if anything has changed. What goes wrong becomes the `problem`. */
  build(backend: Backend): void {
    if (this.isBuilt || !this.project) return;
    this.isBuilt = true;
    if (!this.isFinished) this.end = this.step + trainingSettings(this.project).steps;
    try {
      this.network = new Network(withLearned(this.project, this.learned), backend);
      if (this.splits) this.trainer = new Trainer(this.network, this.splits);
      if (this.trainer?.done) this.refuse('The number of steps is 0. Raise it in the training settings.');
    } catch (error) {
      this.refuse(messageOf(error));
    }
  }

  /** After the last step, or a divergence, the next one begins a new schedule from the present weights. */
  takeStep(): void {
    if (required(this.trainer, 'the trainer').done) this.renewTrainer();
    const trainer = required(this.trainer, 'the trainer');
    if (this.isUnstarted) this.end = this.step + trainer.settings.steps;
    const { loss, validationLoss } = trainer.step();
    this.isUnstarted = false;
    this.isAhead = true;
    this.serial++;
    this.loss = loss;
    this.curve.add({ step: ++this.step, loss, validationLoss });
  }

  /** The trainer has put the last good weights back, and its running averages are what led away from them. */
  recover(): void {
    this.isAhead = this.isAhead || !this.isUnstarted;
    this.serial++;
    this.renewTrainer();
  }

  /** The trained weights, unless the checkpoint numbered `saved` already had them. */
  checkpoint(saved: number): Checkpoint | undefined {
    const { network, revision, serial } = this;
    if (serial <= saved) return undefined;
    if (network && this.isAhead) {
      this.learned = { weights: nestWeights(network.program.parameters, network.weights), scaling: network.scaling };
      this.isAhead = false;
    }
    return this.learned && { ...this.learned, revision, serial };
  }

  private renewTrainer(): void {
    this.trainer = new Trainer(required(this.network, 'the network'), required(this.splits, 'the data'));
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
  const weights = compile(project).parameters.flatMap(({ name, shape }) => {
    const candidates = [lookUp(learned.weights, name), lookUp(project.weights, name)];
    const weight = candidates.find((candidate) => candidate !== undefined && hasShape(candidate, shape));
    return weight === undefined ? [] : [[name, weight] as const];
  });
  return { ...project, weights: Object.fromEntries(weights), scaling: learned.scaling };
}
