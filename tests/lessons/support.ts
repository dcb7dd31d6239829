// Runs a lesson's projects as the studio does, without a browser.
import { readFileSync } from 'node:fs';
import { readProject } from '../../app/state/project/read.ts';
import { loadSplits } from '../../cli/data.ts';
import { openNetwork } from '../../cli/network.ts';
import { analyse } from '../../engine/graph/analyse.ts';
import { loadLesson } from '../../engine/lessons/load.ts';
import { read } from '../../engine/lessons/readings.ts';
import { Evaluator } from '../../engine/results/evaluator.ts';
import { sampleText } from '../../engine/results/sample.ts';
import { takeSnapshot } from '../../engine/session/snapshot.ts';
import { Trainer } from '../../engine/training/trainer.ts';

export function shipped(id) {
  return loadLesson(readFileSync(new URL(`../../public/lessons/${id}.json`, import.meta.url)), readProject);
}

export function projectsOf(id) {
  return shipped(id).steps.flatMap(({ project }) => project ?? []);
}

export async function trained(project) {
  const trainer = new Trainer(await openNetwork(project, 'wasm'), await loadSplits(project, {}));
  while (!trainer.done) trainer.step();
  return trainer.toProject();
}

/** What the inspector would show of the project. */
export async function look(project, inspect = {}, view = {}) {
  const [network, splits] = [await openNetwork(project, 'wasm'), await loadSplits(project, {})];
  const snapshot = takeSnapshot(network, splits, { ...view, inspect }, true);
  const model = { project, analysis: analyse(project), snapshot };
  return {
    ...model,
    error: read({ read: 'error' }, model),
    parameters: read({ read: 'parameters' }, model),
    column: (name) => [...snapshot.series.columns.get(name)],
    signal: (name) => [...snapshot.signals.get(name).values],
    influence: (name) => [...snapshot.flow.influence.get(name)],
    prediction: [...[...snapshot.outputs.values()][0].values],
  };
}

export function withOptions(project, options) {
  const change = (node) => (node.type === 'cell' ? { ...node, options: { ...node.options, ...options } } : node);
  return { ...project, nodes: project.nodes.map(change) };
}

/** What the Results tab would show for that range. */
export async function resultsOn(project, range) {
  const { backend } = await openNetwork(project, 'wasm');
  return new Evaluator(await loadSplits(project, {}), backend).results(project, range);
}

/** The prompt, and what the Results tab would write after it. */
export async function written(project, prompt, temperature, length = 400) {
  return prompt + sampleText(await openNetwork(project, 'wasm'), { prompt, temperature, length, seed: 1 });
}
