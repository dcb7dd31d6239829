// restarts.json: the weights that each run after the first starts from. Initial values can be formulas of any cell, so
// the script is given the very numbers that Unroll would draw.
import { range } from '../../collections.ts';
import { compile } from '../../graph/compile.ts';
import { trainingSettings } from '../../graph/training-settings.ts';
import { flattenWeights, nestWeights } from '../../model/weights.ts';
import { learningParameters, restartWeights } from '../../training/restarts.ts';
import type { WholeProject } from '../json.ts';

/** About 200 MB of text. The script says so if this leaves it fewer runs than the project asks for. */
const MOST_NUMBERS = 16_000_000;

/** Undefined if there is only one run. */
export function restartsFile(project: WholeProject): string | undefined {
  const { restarts, seed } = trainingSettings(project);
  if (restarts === 1) return undefined;
  const { parameters } = compile(project);
  const learning = learningParameters(project, parameters);
  const weights = flattenWeights(parameters, project.weights, seed);
  const starts = range(Math.min(restarts - 1, Math.floor(MOST_NUMBERS / weights.length))).map((index) => {
    restartWeights(weights, parameters, learning, seed, index + 1);
    return JSON.stringify(nestWeights(learning, weights));
  });
  return `[\n${starts.join(',\n')}\n]\n`;
}
