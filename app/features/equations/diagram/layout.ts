// Places a figure's parts in columns, left to right. Dagre chooses the columns and heights; wires then run level
// through each column and bend only in the gaps between, so none crosses a box.
import { Graph, layout } from '@dagrejs/dagre';
import { groupBy, range, required, sum } from '../../../../engine/collections.ts';
import { Random } from '../../../../engine/random.ts';
import { widthOf } from './labels.ts';
import type { Input, Part } from './parts.ts';

/** A part with its centre and size. */
export interface Box {
  part: Part;
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Wire extends Input {
  to: Part;
  /** Its level stretch in each column that it touches; the last ends at its target. */
  runs: Run[];
}

export interface Diagram {
  boxes: Box[];
  wires: Wire[];
  width: number;
  height: number;
}

interface Column {
  left: number;
  right: number;
}

interface Run extends Column {
  y: number;
}

export const FONT_SIZE = 16;
export const DETAIL_SIZE = 12;
const GAP = 38;
const MARGIN = 14;
/** Keeps what enters and leaves the cell in the first and last columns. */
const PINNED = { weight: 1000 };

/** The work allowed in all: a small figure gets many attempts, a large one a few, and a huge one none. */
const EFFORT = 1000;
/** A crossing is as untidy as this many pixels of climbing. */
const CROSSING_COST = 120;

/** Dagre's result depends on the order in which it meets the parts, so several orders are tried and the tidiest kept. */
export function layOut(parts: Part[]): Diagram | undefined {
  const random = new Random(1);
  const attempts = range(Math.min(16, Math.floor(EFFORT / workFor(parts)))).map(() => {
    const drawn = parts.map((part) => ({ part, key: random.uniform(0, 1) })).sort((a, b) => a.key - b.key);
    const diagram = layOutInOrder(drawn.map(({ part }) => part));
    return { diagram, cost: untidiness(diagram) };
  });
  const best = attempts.sort((a, b) => a.cost - b.cost).at(0);
  return best && withStateOnTop(best.diagram);
}

/** Whether it fits the dialog of a small laptop at four fifths of its size. */
export function isLegible(diagram: Diagram | undefined): boolean {
  return diagram !== undefined && diagram.width < 1450 && diagram.height < 620;
}

/** Dagre's time grows with the number of columns that wires pass through, which this estimates. */
function workFor(parts: Part[]): number {
  const depths = new Map<Part, number>();
  const depthOf = (part: Part): number => depths.get(part) ?? 0;
  for (const part of parts) depths.set(part, Math.max(0, ...part.inputs.map(({ from }) => depthOf(from) + 1)));
  const last = parts.reduce((most, part) => Math.max(most, depthOf(part)), 0);
  const columnOf = (part: Part): number => (part.shape === 'sink' ? last : depthOf(part));
  const spans = parts.flatMap((part) => part.inputs.map(({ from }) => Math.abs(columnOf(part) - depthOf(from))));
  return parts.length + sum(spans);
}

function untidiness({ wires, height }: Diagram): number {
  const bends = wires.flatMap(({ runs, from }) =>
    runs.slice(1).map(({ y }, index) => ({ gap: runs[index].right, before: runs[index].y, after: y, from })),
  );
  const crossings = [...groupBy(bends, ({ gap }) => gap).values()].flatMap((group) =>
    group.flatMap((a) => group.filter((b) => a.before < b.before && a.after > b.after)),
  );
  const climbs = bends.map(({ before, after, from }) => Math.abs(after - before) * (from.carriesState ? 1 : 0.5));
  return CROSSING_COST * crossings.length + sum(climbs) + height;
}

/** By custom the input enters at the bottom, and the state runs along the top. */
function withStateOnTop(diagram: Diagram): Diagram {
  const { boxes, wires, height } = diagram;
  const input = required(
    boxes.find(({ part }) => part.name === 'x'),
    'the input',
  );
  if (sum(boxes.map(({ part, y }) => (part.shape === 'source' ? y - input.y : 0))) <= 0) return diagram;
  for (const placed of [...boxes, ...wires.flatMap(({ runs }) => runs)]) placed.y = height - placed.y;
  return diagram;
}

function layOutInOrder(parts: Part[]): Diagram {
  const boxes = parts.map((part): Box => ({ part, x: 0, y: 0, ...sizeOf(part) }));
  const links = parts.flatMap((to) => to.inputs.map((input) => ({ ...input, to })));
  const idOf = (part: Part): string => `part ${parts.indexOf(part)}`;
  const graph = new Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 20, edgesep: 14 });
  for (const end of ['before', 'after']) graph.setNode(end, { width: 1, height: 1 });
  for (const { part, height } of boxes) {
    graph.setNode(idOf(part), { width: 1, height });
    if (part.shape === 'source') graph.setEdge('before', idOf(part), { ...PINNED });
    if (part.shape === 'sink') graph.setEdge(idOf(part), 'after', { ...PINNED });
  }
  for (const { from, to } of links) graph.setEdge(idOf(from), idOf(to), { weight: from.shape === 'bundle' ? 4 : 1 });
  layout(graph);

  // Dagre's own x only tells the columns apart.
  const rankOf = (part: Part): number => graph.node(idOf(part)).x;
  const columns = new Map<number, Column>();
  let left = MARGIN;
  for (const [rank, members] of [...groupBy(boxes, ({ part }) => rankOf(part))].sort(([a], [b]) => a - b)) {
    const x = left + Math.max(...members.map(({ width }) => width)) / 2;
    for (const box of members) Object.assign(box, { x, y: graph.node(idOf(box.part)).y });
    const right = x + Math.max(...members.map(({ width, part }) => width / 2 + widthOf(part.tag) * FONT_SIZE + 4));
    columns.set(rank, { left, right });
    left = right + GAP;
  }

  const boxOf = (part: Part): Box => boxes[parts.indexOf(part)];
  const columnOf = (part: Part): Column => required(columns.get(rankOf(part)), 'a column');
  const routes = links.map((link) => {
    const points: { x: number; y: number }[] = graph.edge(idOf(link.from), idOf(link.to)).points.slice(1, -1);
    const passes = points.flatMap(({ x, y }) => {
      const column = columns.get(x);
      return column ? [{ ...column, y }] : [];
    });
    const { x, y, width } = boxOf(link.from);
    return { link, runs: [{ left: x + width / 2, right: columnOf(link.from).right, y }, ...passes] };
  });
  const wires = [...groupBy(routes, ({ link }) => link.to)].flatMap(([to, arriving]) =>
    arriving
      .sort((a, b) => a.runs[a.runs.length - 1].y - b.runs[b.runs.length - 1].y)
      .map(({ link, runs }, index): Wire => {
        const end = portOf(boxOf(to), index, arriving.length);
        return { ...link, runs: [...runs, { left: columnOf(to).left - 8, right: end.x, y: end.y }] };
      }),
  );
  return { boxes, wires, width: left - GAP + MARGIN, height: trim(boxes, wires) };
}

/** Moves everything up to the margin, and gives the height that is left. */
function trim(boxes: Box[], wires: Wire[]): number {
  const runs = wires.flatMap((wire) => wire.runs);
  const edges = [...boxes.flatMap(({ y, height }) => [y - height / 2, y + height / 2]), ...runs.map(({ y }) => y)];
  const top = edges.reduce((a, b) => Math.min(a, b)) - MARGIN;
  for (const placed of [...boxes, ...runs]) placed.y -= top;
  return edges.reduce((a, b) => Math.max(a, b)) + MARGIN - top;
}

function sizeOf({ shape, label, detail }: Part): Pick<Box, 'width' | 'height'> {
  const text = Math.max(widthOf(label) * FONT_SIZE, widthOf(detail) * DETAIL_SIZE);
  if (shape === 'bundle') return { width: 6, height: 28 };
  if (shape === 'operator') return { width: 28, height: 28 };
  if (shape === 'layer') return { width: Math.max(text + 12, 48), height: 42 };
  return { width: Math.max(text + 16, 36), height: 28 };
}

/** Where one of several wires meets the left side of a box, which is round unless it is a layer or a bundle. */
function portOf({ part, x, y, width, height }: Box, index: number, count: number): { x: number; y: number } {
  const offset = (index - (count - 1) / 2) * Math.min(13, (height - 8) / Math.max(1, count - 1));
  const radius = height / 2;
  const inset = part.shape === 'layer' || part.shape === 'bundle' ? 0 : radius - Math.sqrt(radius ** 2 - offset ** 2);
  return { x: x - width / 2 + inset, y: y + offset };
}

export function pathThrough(runs: Run[]): string {
  const steps = runs.map(({ left, right, y }, index) => {
    if (index === 0) return `M${left},${y}H${right}`;
    const before = runs[index - 1];
    const middle = (before.right + left) / 2;
    return `C${middle},${before.y} ${middle},${y} ${left},${y}H${right}`;
  });
  return steps.join('');
}
