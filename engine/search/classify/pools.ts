// Fits the head of a graph that has nothing else to learn. Its pools are equally wide, and feed the head in their order.
import type { Backend } from '../../backends/backend.ts';
import { range } from '../../collections.ts';
import type { Series } from '../../data/series.ts';
import { Network } from '../../model/network.ts';
import { simulateBatch } from '../../model/simulate.ts';
import { nodesOfType, type Project } from '../../project/schema.ts';
import { answersOf, type Examples, readoutSample } from './examples.ts';
import { type Fitted, HEAD, type Part, projectOf } from './parts.ts';
import { fitReadout } from './ridge.ts';

const AT_ONCE = 8;

/** What reaches the head at the end of each sequence. */
function featuresOf(project: Project, series: Series[], backend: Backend): Float64Array[] {
  const network = new Network(project, backend);
  try {
    const pools = nodesOfType(project, 'pool').map(({ id, mode }) =>
      network.program.states.findIndex(({ name }) => name === `${id}.${mode}`),
    );
    return range(Math.ceil(series.length / AT_ONCE)).flatMap((batch) => {
      const group = series.slice(batch * AT_ONCE, (batch + 1) * AT_ONCE);
      const { states } = simulateBatch(network, group, {});
      const width = states[pools[0]].length / group.length;
      return group.map((_, at) =>
        Float64Array.from(pools.flatMap((pool) => [...states[pool].subarray(at * width, (at + 1) * width)])),
      );
    });
  } finally {
    network.dispose();
  }
}

export function fitToPools(examples: Examples, part: Part, backend: Backend): Fitted {
  const { series, classes } = examples;
  const { folds, final, used } = readoutSample(examples);
  const sequences = used.map((index) => series[index]);
  const features: Float64Array[] = [];
  for (const [place, row] of featuresOf(projectOf(examples, part), sequences, backend).entries()) {
    features[used[place]] = row;
  }
  const labels = series.map((each) => answersOf(examples, each)[0].label);
  const { weights, bias, scores } = fitReadout(features, labels, classes.length, folds, final);
  return { part: { ...part, weights: { ...part.weights, [`${HEAD}.W`]: weights, [`${HEAD}.b`]: bias } }, scores };
}
