// A training's restarts and refinement, as they are told to the user.
import type { TrainingSettings } from '../graph/training-settings.ts';
import type { Trainer } from '../training/trainer.ts';

/** The length of a training in which no phase ends early. */
export function mostSteps({ steps, restarts, refineSteps }: TrainingSettings): number {
  return steps * restarts + refineSteps;
}

/** Undefined during a lone run, and once it is done. */
export function stageOf({ phase, settings, done }: Trainer): string | undefined {
  if (done) return undefined;
  if (phase === 'refining') return 'Refining';
  return settings.restarts > 1 ? `Run ${phase} of ${settings.restarts}` : undefined;
}
