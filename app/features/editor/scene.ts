// Everything that the diagram shows, as plain data. The canvas and the saved picture both draw this.
import { groupBy, required } from '../../../engine/collections.ts';
import type { Position } from '../../../engine/edits/graph.ts';
import type { Analysis } from '../../../engine/graph/analyse.ts';
import type { Problem } from '../../../engine/graph/problem.ts';
import type { Graph, NodeType } from '../../../engine/project/schema.ts';
import { kindCaption, parameterCaption, widthCaption, wrapperCaption } from './captions.ts';
import { type Box, boundsOf, boxBetween, centreOf, frameBox } from './geometry.ts';
import { findLoops, type Loops } from './loops.ts';
import { type Route, routeWires, runsBackwards } from './routes.ts';

/** What is written on a node, wherever it is. */
export interface Face {
  id: string;
  type: NodeType;
  kind: string;
  width: string;
  parameters: string;
  /** Innermost first. */
  wrappers: string[];
  frozen: boolean;
  problem?: Pick<Problem, 'severity' | 'message'>;
}

export interface Card {
  face: Face;
  position: Position;
  /** With its wrappers. */
  box: Box;
}

export interface Wire {
  /** Its place in the project's edges. */
  index: number;
  from: string;
  to: string;
  delay: number;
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
}

/** An analysis lasts as long as the graph computes the same, so what is kept under it survives every move. */
const meanings = new WeakMap<Analysis, { faces: Face[]; loops: Loops }>();

/** Nodes that have no position yet are left out. */
export function buildScene(graph: Graph, analysis: Analysis): Scene {
  const meaning = meanings.get(analysis) ?? { faces: facesOf(graph, analysis), loops: findLoops(graph) };
  meanings.set(analysis, meaning);
  const cards = meaning.faces.flatMap((face, index): Card[] => {
    const { position } = graph.nodes[index];
    return position ? [{ face, position, box: frameBox(position, face.wrappers.length) }] : [];
  });
  return { cards, wires: wiresOf(graph, analysis, meaning.loops, cards) };
}

/** The scene in mid-drag. Only the wires of the moving nodes are routed again: the rest hold still until the drop. */
export function whileMoving(resting: Scene, moving: ReadonlyMap<string, Position>): Scene {
  const cards = resting.cards.map((card): Card => {
    const position = moving.get(card.face.id);
    return position ? { ...card, position, box: frameBox(position, card.face.wrappers.length) } : card;
  });
  const cardsById = new Map(cards.map((card) => [card.face.id, card]));
  const portsAt = (id: string): Ports => portsOf(required(cardsById.get(id), `the card of ${id}`));
  const pulled = resting.wires.filter(({ from, to }) => moving.has(from) || moving.has(to));
  const routes = routeWires(
    pulled.map(({ from, to }) => ({ from: portsAt(from).output, to: portsAt(to).input })),
    cards.map(({ box }) => box),
  );
  const rerouted = new Map(pulled.map((wire, at) => [wire, { ...wire, route: routes[at] }]));
  return { cards, wires: resting.wires.map((wire) => rerouted.get(wire) ?? wire) };
}

export function sceneBounds({ cards, wires }: Scene): Box {
  const corners = wires.flatMap(({ route }) => route.map((point) => boxBetween(point)));
  return boundsOf([...cards.map(({ box }) => box), ...corners]);
}

export function portsOf({ position, box }: Pick<Card, 'position' | 'box'>): Ports {
  const { y } = centreOf(position);
  return { input: { x: box.x, y }, output: { x: box.x + box.width, y } };
}

function facesOf(graph: Graph, analysis: Analysis): Face[] {
  const problems = groupBy(analysis.problems, (problem) => problem.node);
  return graph.nodes.map((node) => {
    const summary = required(analysis.nodes.get(node.id), `the summary of ${node.id}`);
    return {
      id: node.id,
      type: node.type,
      kind: kindCaption(node, graph),
      width: widthCaption(summary),
      parameters: parameterCaption(summary),
      wrappers: node.type === 'cell' ? (node.wrappers ?? []).map(wrapperCaption) : [],
      frozen: 'frozen' in node && node.frozen === true,
      problem: problems.get(node.id)?.[0],
    };
  });
}

function wiresOf({ edges }: Graph, { nodes, problems }: Analysis, loops: Loops, cards: Card[]): Wire[] {
  const ports = new Map(cards.map((card) => [card.face.id, portsOf(card)]));
  const shown = edges.flatMap((edge, index) => {
    const [from, to] = [ports.get(edge.from)?.output, ports.get(edge.to)?.input];
    return from && to ? [{ index, from, to }] : [];
  });
  const boxes = cards.map(({ box }) => box);
  const routes = routeWires(shown, boxes);
  const instantLoops = problems.flatMap(({ loop }) => loop ?? []);
  const broken = new Set(instantLoops.flatMap((loop) => loop.edges));
  return shown.map((ends, at) => {
    const { index } = ends;
    const { from, to, delay = 0 } = edges[index];
    const isFeedback = delay > 0 || loops.closing.has(index) || (loops.within.has(index) && runsBackwards(ends));
    const look = broken.has(index) ? 'broken' : isFeedback ? 'feedback' : 'plain';
    const mends = instantLoops.some(({ fix }) => fix === index);
    return { index, from, to, delay, width: nodes.get(from)?.width, look, mends, route: routes[at] };
  });
}
