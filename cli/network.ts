import { type BackendChoice, requireBackend } from '../engine/backends/choose.ts';
import { UnrollError } from '../engine/errors.ts';
import { analyse, isError } from '../engine/graph/analyse.ts';
import { Network } from '../engine/model/network.ts';
import { requireAllWeights } from '../engine/model/weights.ts';
import type { Project } from '../engine/project/schema.ts';

export async function openNetwork(project: Project, backend: BackendChoice): Promise<Network> {
  if (backend === 'webgl')
    throw new UnrollError('The webgl back end needs a browser. Use --backend wasm, or run unroll serve.');
  const network = new Network(project, await requireBackend(backend));
  for (const problem of analyse(project).problems) if (!isError(problem)) console.error(`warning: ${problem.message}`);
  return network;
}

/** For using a model rather than training it: some weights without the rest is a mistake, and none deserves a word. */
export async function openTrainedNetwork(project: Project, backend: BackendChoice): Promise<Network> {
  const network = await openNetwork(project, backend);
  if (Object.keys(project.weights ?? {}).length > 0) requireAllWeights(network.program.parameters, project.weights);
  else if (network.weights.length > 0)
    console.error('warning: The project has no weights, so untrained ones are used.');
  return network;
}
