// One entry of a comparison: a project trained from start to finish.

import type { Backend } from '../backends/backend.ts';
import type { Splits } from '../data/series.ts';
import { UnrollError } from '../errors.ts';
import { Network } from '../model/network.ts';
import type { Project } from '../project/schema.ts';
import { Curve, type CurvePoint } from '../training/curve.ts';
import { Trainer } from '../training/trainer.ts';
import { warmupFor } from '../training/warmup.ts';
import { fedBackLabels, givenAwayByWarmup } from './given-away.ts';
import { READS_THE_ANSWER } from './summary.ts';

export interface Trial {
  /** With its trained weights. */
  project: Project;
  curve: CurvePoint[];
  /** In free run, in the model's units. */
  validationLoss: number;
}

/** `onProgress` hears the share that is done, in whole per cent. */
export function runTrial(
  project: Project,
  splits: Splits,
  backend: Backend,
  onProgress: (share: number) => void,
): Trial {
  const network = new Network(project, backend);
  try {
    if (network.feedback === 'answer') throw new UnrollError(READS_THE_ANSWER);
    const [label] = fedBackLabels(network, splits.train);
    if (label !== undefined && warmupFor(project, splits.train) > 0) throw new UnrollError(givenAwayByWarmup(label));
    const trainer = new Trainer(network, splits);
    if (trainer.validationLoss() === undefined) {
      throw new UnrollError('Too little is held out to rank it. Raise Validation in the training settings.');
    }
    const curve = new Curve();
    for (let told = 0; !trainer.done; ) {
      const point = trainer.step();
      const done = Math.floor((100 * point.step) / (point.step + trainer.remaining));
      curve.add(point);
      if (done > told) onProgress(done / 100);
      told = done;
    }
    const validationLoss = trainer.validationLoss() ?? Number.NaN;
    if (!Number.isFinite(validationLoss)) throw new UnrollError('Its free run diverges on the validation range.');
    return { project: trainer.toProject(), curve: curve.points, validationLoss };
  } finally {
    network.dispose();
  }
}
