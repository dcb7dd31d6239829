// Errors and losses, as both panels present them.

import { quote } from '../../../engine/errors.ts';
import type { ColumnScore } from '../../../engine/model/score.ts';
import { modeName } from '../../../engine/results/summary.ts';
import type { Progress } from '../../../engine/session/messages.ts';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import type { RangeName } from '../../../engine/session/stretch.ts';
import { formatNumber } from '../../ui/format.ts';

export const RANGE_LABELS: Record<RangeName, string> = { train: 'Training', validation: 'Validation', test: 'Test' };

export function modeOf({ feedback, oneStep }: Snapshot): string {
  return modeName(feedback, oneStep);
}

/** Such as `RMSE` and `0.1212`, in the data's units. */
export function errorOf({ ports, runaway }: Snapshot, score: ColumnScore): { measure: string; value: string } {
  const hasClasses = ports.outputs.some(({ node, classes }) => node === score.node && classes);
  const value = formatNumber(hasClasses ? score.error : Math.sqrt(score.error), 4);
  return { measure: hasClasses ? 'cross-entropy' : 'RMSE', value: runaway?.node === score.node ? 'diverges' : value };
}

/** What the scores were measured on. */
export function scopeOf({ range, scoresWholeRange }: Snapshot): string {
  const name = RANGE_LABELS[range].toLowerCase();
  return scoresWholeRange ? `whole ${name} range` : `${name} steps shown`;
}

export function runawayOf({ runaway, from, oneStep }: Snapshot): string | undefined {
  if (!runaway) return undefined;
  const where = `at timestep ${from + runaway.timestep} in node ${quote(runaway.node)}`;
  return oneStep
    ? `The prediction diverges ${where}. Reset the weights, or use a bounded activation such as tanh.`
    : `The free run diverges ${where}: the loop is unstable. Train with a longer window, or put tanh in the loop.`;
}

/** A loss as a logarithmic axis can take it; null where there is none. */
export function plottableLoss(loss: number | undefined): number | null {
  return loss !== undefined && Number.isFinite(loss) ? Math.min(Math.max(loss, 1e-16), 1e16) : null;
}

export const FEW_STEPS = 30;

/** Where a loss curve's axis ends: at the end of the run, unless that would hide a few steps taken one by one. */
export function lossAxisEnd({ phase, step, end }: Progress): number {
  return phase === 'paused' && step <= FEW_STEPS ? Math.min(end, FEW_STEPS) : end;
}
