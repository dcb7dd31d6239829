// The edits that advice offers. A change is plain data, so a worker can choose it and the page can make it.
import { range, sum } from '../collections.ts';
import { addNode, connect, findNode, freeId, spliceNode, updateNode } from '../edits/graph.ts';
import { Topology } from '../graph/topology.ts';
import { DEFAULT_TRAINING, trainingSettings } from '../graph/training-settings.ts';
import { LIMITS } from '../limits.ts';
import { type GraphNode, type NodeOf, nodesOfType, type Project } from '../project/schema.ts';

export interface Change {
  /** What it does, for a button. */
  label: string;
  training?: Project['training'];
  /** Multiplies the size of every hidden layer. */
  resize?: number;
  /** Gives a linear graph a hidden layer. */
  addsLayer?: boolean;
  /** Gives the delays on the inputs and on the targets a tap for every step up to these. */
  reach?: { inputs: number; outputs: number };
  /** Lets the model read its target one season back. */
  season?: { column: string; period: number };
  /** Adds a linear path beside the layers, from what they read to this column. */
  bypass?: string;
}

type Layer = NodeOf<'dense' | 'cell'>;

/** From one card to the next on the canvas. */
const SPACING = { x: 160, y: 96 };
const NEW_LAYER = 16;
const MOST_STEPS = 10_000_000;

function layersOf({ nodes }: Project): Layer[] {
  return nodes.filter((node) => node.type === 'dense' || node.type === 'cell');
}

function outputFor(project: Project, column: string): NodeOf<'output'> | undefined {
  return nodesOfType(project, 'output').find(({ columns }) => columns.includes(column));
}

/** The layers that lead to `id` within one pass, without going round a feedback loop. */
function layersBefore(project: Project, id: string): Layer[] {
  const topology = new Topology(project);
  const before = topology.upstream([id], ({ from }) => topology.node(from).type !== 'output');
  return layersOf(project).filter((layer) => layer.id !== id && before.has(layer.id));
}

/** The first layer on the way to the column. */
export function entryLayer(project: Project, column: string): Layer | undefined {
  const layers = layersBefore(project, outputFor(project, column)?.id ?? project.nodes[0].id);
  return layers.find(({ id, frozen }) => !frozen && layersBefore(project, id).length === 0);
}

/** Those whose width matters to nothing but other layers, so that it can be changed freely. */
export function hiddenLayers(project: Project): Layer[] {
  const takesAnyWidth = (id: string, seen: string[]): boolean =>
    project.edges.every(({ from, to }) => {
      const next = findNode(project, to);
      if (from !== id || !next || seen.includes(to)) return true;
      if (next.type === 'dense' || next.type === 'cell') return !next.frozen;
      return ['activation', 'dropout', 'delay', 'concat'].includes(next.type) && takesAnyWidth(to, [...seen, to]);
    });
  return layersOf(project).filter(({ id, frozen }) => !frozen && takesAnyWidth(id, []));
}

export function isLinear({ nodes }: Project): boolean {
  const bends = (node: GraphNode): boolean =>
    ['cell', 'multiply'].includes(node.type) || ('activation' in node && (node.activation ?? 'linear') !== 'linear');
  return !nodes.some(bends);
}

/** Whether one layer alone stands between the data and the column. */
export function lacksBypass(project: Project, column: string): boolean {
  const feeders = project.edges.filter(({ to }) => to === outputFor(project, column)?.id);
  const isLayer = layersOf(project).some(({ id }) => id === feeders.at(0)?.from);
  return feeders.length === 1 && isLayer && !isLinear(project) && entryLayer(project, column) !== undefined;
}

/** The delays that read the data but stop short of `reach`, each with the taps that it should have. */
export function shortDelays(project: Project, reach: NonNullable<Change['reach']>): NodeOf<'delay'>[] {
  const targets = nodesOfType(project, 'output').flatMap(({ columns }) => columns);
  return nodesOfType(project, 'delay').flatMap((delay) => {
    const source = findNode(project, project.edges.find(({ to }) => to === delay.id)?.from ?? '');
    if (source?.type !== 'input' && source?.type !== 'output') return [];
    const wanted = source.columns.some((name) => targets.includes(name)) ? reach.outputs : reach.inputs;
    const added = range(wanted + 1).slice(Math.max(...delay.taps) + 1);
    return added.length > 0 ? [{ ...delay, taps: [...delay.taps, ...added] }] : [];
  });
}

function belowAll({ nodes }: Project, x = 0): GraphNode['position'] {
  const heights = nodes.flatMap(({ position }) => position?.y ?? []);
  return heights.length > 0 ? { x, y: Math.max(...heights) + SPACING.y } : undefined;
}

/** Puts a node into the wire that feeds `target`, and moves what follows aside. */
function insertBefore(project: Project, target: GraphNode, node: GraphNode): Project {
  const { position } = target;
  const nodes = project.nodes.map((other) =>
    position && other.position && other.position.x >= position.x
      ? { ...other, position: { ...other.position, x: other.position.x + SPACING.x } }
      : other,
  );
  const wire = project.edges.findIndex(({ to }) => to === target.id);
  return spliceNode(addNode({ ...project, nodes }, { ...node, position }), wire, node.id);
}

function withSeason(project: Project, { column, period }: NonNullable<Change['season']>): Project {
  const reader = nodesOfType(project, 'input').find(({ columns }) => columns.includes(column));
  const [source, entry] = [reader ?? outputFor(project, column), entryLayer(project, column)];
  if (!source || !entry) return project;
  const id = freeId(project, 'season');
  const position = belowAll(project, (entry.position?.x ?? 0) - SPACING.x);
  const added = addNode(project, { id, type: 'delay', taps: [period, period + 1], position });
  return connect(connect(added, source.id, id), id, entry.id);
}

function withBypass(project: Project, column: string): Project {
  const [output, entry] = [outputFor(project, column), entryLayer(project, column)];
  if (!output || !entry) return project;
  const [id, total] = [freeId(project, 'bypass'), freeId(project, 'sum')];
  const position = belowAll(project, entry.position?.x);
  const joined = insertBefore(project, output, { id: total, type: 'add' });
  const added = addNode(joined, { id, type: 'dense', size: output.columns.length, inputInit: 'zeros', position });
  const feeds = project.edges.filter(({ from, to }) => to === entry.id && from !== to);
  return { ...added, edges: [...added.edges, ...feeds.map((edge) => ({ ...edge, to: id })), { from: id, to: total }] };
}

/** The last layer becomes the hidden one, and a new layer of its old size follows. */
function withHiddenLayer(project: Project): Project {
  const [output] = nodesOfType(project, 'output');
  const last = findNode(project, project.edges.find(({ to }) => to === output.id)?.from ?? '');
  if (last?.type !== 'dense') return project;
  const hidden = updateNode<NodeOf<'dense'>>(project, last.id, {
    size: NEW_LAYER,
    activation: 'tanh',
    inputInit: undefined,
  });
  return insertBefore(hidden, output, { id: freeId(project, 'head'), type: 'dense', size: last.size });
}

/** A linear graph takes a hidden layer if its last layer feeds one output, and nothing else. */
export function canAddLayer(project: Project): boolean {
  const [output, ...others] = nodesOfType(project, 'output');
  const feeders = project.edges.filter(({ to }) => to === output.id).map(({ from }) => findNode(project, from));
  const uses = sum(project.edges.map(({ from }) => Number(from === feeders[0]?.id)));
  const isFree = feeders.length === 1 && feeders[0]?.type === 'dense' && !feeders[0].frozen && uses === 1;
  return others.length === 0 && isFree && isLinear(project);
}

/** Weights that no longer fit are left for the caller to drop. */
export function withChange(project: Project, { training, resize, addsLayer, reach, season, bypass }: Change): Project {
  let changed: Project = { ...project, training: { ...project.training, ...training } };
  for (const { id, size } of resize ? hiddenLayers(project) : []) {
    changed = updateNode<Layer>(changed, id, { size: Math.min(LIMITS.size, Math.ceil(size * Number(resize))) });
  }
  for (const { id, taps } of reach ? shortDelays(project, reach) : []) {
    changed = updateNode<NodeOf<'delay'>>(changed, id, { taps });
  }
  if (addsLayer) changed = withHiddenLayer(changed);
  if (season) changed = withSeason(changed, season);
  return bypass === undefined ? changed : withBypass(changed, bypass);
}

/** Twice the steps, and at least as many as a new project has. */
export function longerTraining(project: Project): Project['training'] {
  return { steps: Math.min(Math.max(2 * trainingSettings(project).steps, DEFAULT_TRAINING.steps), MOST_STEPS) };
}
