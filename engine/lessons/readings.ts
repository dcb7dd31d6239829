// The numbers that a lesson can ask about. Each is the one that the studio shows, in the same units.
import { lookUp, sum } from '../collections.ts';
import type { Analysis } from '../graph/analyse.ts';
import type { Project } from '../project/schema.ts';
import type { Results } from '../results/evaluator.ts';
import type { Snapshot } from '../session/snapshot.ts';
import type { Reading } from './schema.ts';

export interface Model {
  project: Project;
  analysis: Analysis;
  /** Undefined while training runs, and until the worker has caught up with an edit. */
  snapshot?: Snapshot;
  /** Undefined unless the Results tab shows them for the model as it is. */
  results?: Results;
}

/** Undefined when the model has no such number, or the studio is not showing it. */
export function read(reading: Reading, { project, analysis, snapshot, results }: Model): number | undefined {
  if (reading.read === 'parameters') return sum([...analysis.nodes.values()].map(({ parameters = 0 }) => parameters));
  if (reading.read === 'weight') {
    const weight = lookUp(project.weights, reading.name);
    const row = Array.isArray(weight) ? weight.at(reading.row - 1) : weight;
    return Array.isArray(row) ? row.at(reading.column - 1) : row;
  }
  if (reading.read === 'accuracy') {
    const isShown = reading.range === undefined || reading.range === results?.range;
    const output = results?.outputs.at(0);
    return isShown && output?.kind === 'classes' ? output.model.freeRun.accuracy : undefined;
  }
  if (!snapshot) return undefined;
  if (reading.read === 'error') {
    const isShown = reading.prediction === undefined || snapshot.oneStep === (reading.prediction === 'one-step');
    return isShown ? errorIn(snapshot) : undefined;
  }
  const step = reading.at - snapshot.from;
  if (reading.read === 'column') return snapshot.series.columns.get(reading.name)?.[step];
  if (reading.read === 'influence') return snapshot.flow?.influence.get(reading.name)?.[step];
  const signal = snapshot.signals.get(reading.name);
  return signal && reading.unit <= signal.width ? signal.values[step * signal.width + reading.unit - 1] : undefined;
}

/** Of the first output column: its RMSE, or for classes its cross-entropy. */
function errorIn({ scores, ports }: Snapshot): number | undefined {
  const score = scores.at(0);
  if (!score) return undefined;
  return ports.outputs.some(({ node, classes }) => node === score.node && classes)
    ? score.error
    : Math.sqrt(score.error);
}
