// Everything that the diagram shows, as plain data. The canvas and the saved picture both draw this.
import { required } from '../../../engine/collections.ts';
import type { Position } from '../../../engine/edits/graph.ts';
import type { Analysis } from '../../../engine/graph/analyse.ts';
import type { Graph } from '../../../engine/project/schema.ts';
import { type Face, facesOf, groupFace } from './faces.ts';
import { type Box, boundsOf, boxBetween, centreOf, frameBox, groupFrame } from './geometry.ts';
import { findLoops, type Loops } from './loops.ts';
import { noteBox } from './note-text.ts';
import { cardPosition, type Drawing } from './pieces.ts';
import { type Route, routeWires, runsBackwards } from './routes.ts';

interface Shape {
  /** Tells it from every other shape in the scene. */
  key: string;
  /** The nodes that it stands for. */
  nodes: string[];
  box: Box;
}

/** A node, or a collapsed group. Its box includes its wrappers. */
export interface Card extends Shape {
  face: Face;
  position: Position;
  /** Its place in the project's groups. */
  group?: number;
}

/** An open group. */
export interface Frame extends Shape {
  name: string;
  group: number;
}

export interface PlacedNote extends Omit<Shape, 'nodes'> {
  index: number;
  text: string;
}

export interface Wire {
  /** Its place in the project's edges. */
  index: number;
  from: string;
  to: string;
  /** The keys of the cards that it is drawn between. */
  source: string;
  target: string;
  delay: number;
  /** Left out where wires fan in or out at a collapsed group, since they would cover it. The cards give it too. */
  width?: number;
  /** `broken` is part of a loop that has no delay. */
  look: 'plain' | 'feedback' | 'broken';
  /** Whether a delay here would mend that loop. */
  mends: boolean;
  route: Route;
}

interface Ports {
  input: Position;
  output: Position;
}

export interface Scene {
  cards: Card[];
  wires: Wire[];
  frames: Frame[];
  notes: PlacedNote[];
}

/** An analysis lasts as long as the graph computes the same, so what is kept under it survives every move. */
const meanings = new WeakMap<Analysis, { faces: Face[]; loops: Loops }>();

/** Nodes that have no position yet are left out. */
export function buildScene(graph: Drawing, analysis: Analysis): Scene {
  const meaning = meanings.get(analysis) ?? { faces: facesOf(graph, analysis), loops: findLoops(graph) };
  meanings.set(analysis, meaning);
  const { groups = [], notes = [] } = graph;
  const hidden = new Set(groups.flatMap(({ nodes, collapsed }) => (collapsed ? nodes : [])));
  const cards = meaning.faces.flatMap((face, index): Card[] => {
    const { id, position } = graph.nodes[index];
    return position && !hidden.has(id) ? [placed({ key: `node-${id}`, nodes: [id], face }, position)] : [];
  });
  const open: Omit<Frame, 'box'>[] = [];
  for (const [index, group] of groups.entries()) {
    const { name, nodes, collapsed } = group;
    const members = graph.nodes.filter(({ id, position }) => position && nodes.includes(id));
    if (members.length === 0) continue;
    if (collapsed) {
      const face = groupFace(graph, analysis, group);
      cards.push(placed({ key: `group-${index}`, nodes, face, group: index }, cardPosition(members)));
    } else open.push({ key: `frame-${index}`, nodes, name, group: index });
  }
  const wires = wiresOf(
    graph,
    analysis,
    meaning.loops,
    cards,
    open.map((frame) => framed(frame, cards, [])),
  );
  return {
    cards,
    wires,
    frames: open.map((frame) => framed(frame, cards, wires)),
    notes: notes.map((note, index) => ({ key: `note-${index}`, index, text: note.text, box: noteBox(note) })),
  };
}

function placed(card: Omit<Card, 'position' | 'box'>, position: Position): Card {
  return { ...card, position, box: frameBox(position, card.face.wrappers.length) };
}

/** A frame goes round its members and the wires between them. */
function framed(frame: Omit<Frame, 'box'>, cards: Card[], wires: Wire[]): Frame {
  const members = new Set(frame.nodes);
  const inner = wires.filter(({ from, to }) => members.has(from) && members.has(to));
  const boxes = cards.filter(({ nodes }) => members.has(nodes[0])).map(({ box }) => box);
  return { ...frame, box: groupFrame([...boxes, ...cornersOf(inner)]) };
}

function cornersOf(wires: Wire[]): Box[] {
  return wires.flatMap(({ route }) => route.map((point) => boxBetween(point)));
}

/** The scene in mid-drag. Only the wires of the moving nodes are routed again: the rest hold still until the drop. */
export function whileMoving(resting: Scene, moving: ReadonlyMap<string, Position>): Scene {
  const cards = resting.cards.map((card): Card => {
    const position = moving.get(card.key);
    return position ? placed(card, position) : card;
  });
  const cardsByKey = new Map(cards.map((card) => [card.key, card]));
  const portsAt = (key: string): Ports => portsOf(required(cardsByKey.get(key), `the card ${key}`));
  const pulled = resting.wires.filter(({ source, target }) => moving.has(source) || moving.has(target));
  const routes = routeWires(
    pulled.map(({ source, target }) => ({ from: portsAt(source).output, to: portsAt(target).input })),
    cards.map(({ box }) => box),
  );
  const rerouted = new Map(pulled.map((wire, at) => [wire, { ...wire, route: routes[at] }]));
  const wires = resting.wires.map((wire) => rerouted.get(wire) ?? wire);
  return {
    cards,
    wires,
    frames: resting.frames.map((frame) => framed(frame, cards, wires)),
    notes: resting.notes.map((note) => ({ ...note, box: { ...note.box, ...moving.get(note.key) } })),
  };
}

export function sceneBounds({ cards, wires, frames, notes }: Scene): Box {
  return boundsOf([...[...cards, ...frames, ...notes].map(({ box }) => box), ...cornersOf(wires)]);
}

/** The card that stands for a node: its own, or that of its collapsed group. */
export function cardOf({ cards }: Scene, id: string): Card | undefined {
  return cards.find(({ nodes }) => nodes.includes(id));
}

export function portsOf({ position, box }: Pick<Card, 'position' | 'box'>): Ports {
  const { y } = centreOf(position);
  return { input: { x: box.x, y }, output: { x: box.x + box.width, y } };
}

function wiresOf(
  { edges }: Graph,
  { nodes, problems }: Analysis,
  loops: Loops,
  cards: Card[],
  frames: Frame[],
): Wire[] {
  const homes = new Map(cards.flatMap((card) => card.nodes.map((id) => [id, card])));
  const shown = edges.flatMap((edge, index) => {
    const [source, target] = [homes.get(edge.from), homes.get(edge.to)];
    if (!source || !target || (source === target && source.group !== undefined)) return [];
    const avoids = frames.flatMap(({ nodes, box }) =>
      nodes.includes(edge.from) || nodes.includes(edge.to) ? [] : box,
    );
    return [{ index, source, target, from: portsOf(source).output, to: portsOf(target).input, avoids }];
  });
  const boxes = cards.map(({ box }) => box);
  const routes = routeWires(shown, boxes);
  const instantLoops = problems.flatMap(({ loop }) => loop ?? []);
  const broken = new Set(instantLoops.flatMap((loop) => loop.edges));
  return shown.map((ends, at) => {
    const { index, source, target } = ends;
    const { from, to, delay = 0 } = edges[index];
    const isFeedback = delay > 0 || loops.closing.has(index) || (loops.within.has(index) && runsBackwards(ends));
    const look = broken.has(index) ? 'broken' : isFeedback ? 'feedback' : 'plain';
    const mends = instantLoops.some(({ fix }) => fix === index);
    const isCrowded =
      (source.group ?? target.group) !== undefined &&
      shown.some((other) => {
        const edge = edges[other.index];
        const isDrawnAlike = other.target === target && edge.from === from && (edge.delay ?? 0) === delay;
        return !isDrawnAlike && (other.source === source || other.target === target);
      });
    const width = isCrowded ? undefined : nodes.get(from)?.width;
    return { index, from, to, source: source.key, target: target.key, delay, width, look, mends, route: routes[at] };
  });
}
