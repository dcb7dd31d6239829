// Turns fitted sketches into projects: one alone, or several as groups whose outputs are averaged.
import { matrixOf } from '../../matrices.ts';
import type { Project, Weights } from '../../project/schema.ts';
import type { Problem } from '../problem.ts';
import { recordingOf, type Timing } from './recording.ts';
import { INPUT, OUTPUT, Sketch } from './sketch.ts';

type Part = Pick<Project, 'nodes' | 'edges' | 'groups' | 'weights'>;

export function projectOf(problem: Problem, timing: Timing, { nodes, edges, groups, weights }: Part): Project {
  const { inputs, targets, seed } = problem.settings;
  const { warmup } = problem.guesses.some(({ setting }) => setting === 'warmup') ? timing : problem.settings;
  return {
    format: 'unroll',
    version: 1,
    nodes: [{ id: INPUT, type: 'input', columns: inputs }, ...nodes, { id: OUTPUT, type: 'output', columns: targets }],
    edges,
    ...(groups?.length && { groups }),
    // Pressing Train carries on gently from these weights. No rows are left that they have not been fitted on.
    training: {
      window: timing.warmup + timing.horizon,
      warmup,
      steps: 300,
      learningRate: 0.0001,
      refineSteps: 300,
      refineWindows: 64,
      validation: 0,
      seed,
    },
    scaling: recordingOf(problem).scaling,
    weights,
  };
}

/** The members are named projects from `projectOf`. */
export function averageOf(members: Project[]): Project {
  const [first] = members;
  const parts = members.map(({ name, nodes, edges, weights = {} }, index) => {
    const rename = (id: string): string => (id === INPUT ? id : `m${index + 1}_${id}`);
    const own = nodes
      .filter(({ id }) => id !== INPUT)
      .map((node) => (node.id === OUTPUT ? { id: OUTPUT, type: 'feedback' as const } : node))
      .map((node) => ({ ...node, id: rename(node.id) }));
    return {
      nodes: own,
      edges: edges.map((edge) => ({ ...edge, from: rename(edge.from), to: rename(edge.to) })),
      weights: Object.entries(weights).map(([key, weight]): [string, Weights[string]] => [rename(key), weight]),
      group: { name: `${index + 1}. ${name}`, nodes: own.map(({ id }) => id), collapsed: true },
      end: rename(OUTPUT),
    };
  });
  const [input, output] = [first.nodes[0], first.nodes[first.nodes.length - 1]];
  const width = output.type === 'output' ? output.columns.length : 0;
  const start = matrixOf(width, width, (row, column) => (row === column ? 1 / members.length : 0));
  const joint = new Sketch();
  const shares = parts.map(({ end }) => ({ from: end, start, spread: 1 }));
  joint.wire(joint.dense('average', shares, undefined, { frozen: true }), OUTPUT);
  const { name: _name, description: _description, ...shared } = first;
  return {
    ...shared,
    nodes: [input, ...parts.flatMap(({ nodes }) => nodes), ...joint.nodes, output],
    edges: [...parts.flatMap(({ edges }) => edges), ...joint.edges],
    groups: parts.map(({ group }) => group),
    weights: { ...Object.fromEntries(parts.flatMap(({ weights }) => weights)), ...joint.weights },
  };
}
