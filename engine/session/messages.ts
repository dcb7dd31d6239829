// What passes between the page and a training session. All of it survives structured cloning.
import type { BackendName } from '../backends/backend.ts';
import type { Splits } from '../data/series.ts';
import type { Project, Scale, Weights } from '../project/schema.ts';
import type { CurvePoint } from '../training/curve.ts';
import type { Resumption } from './resumption.ts';
import type { Snapshot } from './snapshot.ts';

/** The project as the page has it now. Its weights may be a little behind the session's. */
export interface Setup {
  project: Project;
  /** Comes back on every update, so that the page can tell one that was overtaken by an edit. */
  revision: number;
  /** The weights that the user has set or removed since the last setup. They win over trained ones. */
  changed: string[];
  /** The `serial` of the last checkpoint that went into the project. */
  saved: number;
  /** Another project, or a reset: nothing of the run so far carries over. */
  fresh: boolean;
  /** Only when it has changed, since it can be large. */
  data?: { splits?: Splits };
  /** Where an earlier session had got to with the project's weights. It is ignored if it does not fit. */
  resumption?: Resumption;
}

export interface Checkpoint {
  revision: number;
  /** Grows with every training step, and never goes back. */
  serial: number;
  weights: Weights;
  scaling?: Scale[];
  /** The warm-up that the weights were trained with. */
  warmup?: number;
  /** Absent from an edit until the next step. */
  resumption?: Resumption;
}

export interface BackendStatus {
  name: BackendName;
  description: string;
  reason: string;
}

export interface Progress {
  /** A running session that has a `problem` is waiting, and carries on once it is mended. */
  phase: 'ready' | 'running' | 'paused' | 'finished';
  step: number;
  /** The step at which the present schedule began. */
  began: number;
  /** The step at which the run will finish, at the latest. */
  end: number;
  /** Such as `Run 2 of 5` or `Refining`, when training has several phases. */
  stage?: string;
  /** The step whose weights training ends with, unless better ones come. */
  bestStep?: number;
  loss?: number;
  /** The latest; once finished, that of the weights that were kept. */
  validationLoss?: number;
  stepsPerSecond?: number;
  curve: CurvePoint[];
  /** The share of the run's time so far that went into updates for the page. */
  updateShare: number;
  backend?: BackendStatus;
  /** How many cores shared the latest step. */
  cores?: number;
  /** Why it cannot train. */
  problem?: string;
  /** Why it stopped early. */
  failure?: { message: string; node?: string; step?: number };
}

export interface Update {
  revision: number;
  progress: Progress;
  /** Undefined leaves the last one standing; null says that there is nothing to show. */
  snapshot?: Snapshot | null;
  checkpoint?: Checkpoint;
  /** To be told to the user once. */
  warning?: string;
}
