// The scene in React Flow's terms.
import { type Edge, type Node, type NodeHandle, Position as Side } from '@xyflow/react';
import { useMemo, useRef } from 'react';
import { useSelection } from '../../state/project/selection.ts';
import { useProject } from '../../state/project/store.ts';
import { CARD, frameBox, ORIGIN } from './geometry.ts';
import { useGesture } from './gesture.ts';
import { buildScene, type Card, type Face, portsOf, type Wire, whileMoving } from './scene.ts';

export type FlowNode = Node<{ face: Face }, 'card'>;
export type FlowEdge = Edge<{ wire: Wire }, 'wire'>;

/** React Flow puts ids into CSS selectors as they are, and ours may hold any character. */
function toFlowId(id: string): string {
  return id.replace(/[^\w-]/g, (character) => `%${character.charCodeAt(0)};`);
}

export function fromFlowId(flowId: string): string {
  return flowId.replace(/%(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
}

export function useElements(): { nodes: FlowNode[]; edges: FlowEdge[] } {
  const nodes = useProject(({ project }) => project.nodes);
  const edges = useProject(({ project }) => project.edges);
  const cells = useProject(({ project }) => project.cells);
  const analysis = useProject((state) => state.analysis);
  const moving = useGesture((gesture) => gesture.moving);
  const selection = useSelection();
  const resting = useMemo(() => buildScene({ nodes, edges, cells }, analysis), [nodes, edges, cells, analysis]);
  const scene = moving ? whileMoving(resting, moving) : resting;
  const [selectedNodes, selectedEdges] = [new Set(selection.nodes), new Set(selection.edges)];
  const flowNodes = scene.cards.map((card): Recipe<FlowNode> => {
    const selected = selectedNodes.has(card.face.id);
    return [`${card.position.x} ${card.position.y} ${selected} ${card.face.id}`, () => flowNode(card, selected)];
  });
  const flowEdges = scene.wires.map((wire): Recipe<FlowEdge> => {
    const selected = selectedEdges.has(wire.index);
    return [`${wire.index} ${selected} ${wire.route.map(({ x, y }) => `${x} ${y}`)}`, () => flowEdge(wire, selected)];
  });
  return { nodes: useReused(flowNodes, analysis), edges: useReused(flowEdges, analysis) };
}

/** A key that changes whenever the element would, and the way to make the element. */
type Recipe<Element> = [key: string, make: () => Element];

/** Reuses last time's element for each key, so that React Flow redraws only what moved. A new `era` remakes them all. */
function useReused<Element>(recipes: Recipe<Element>[], era: unknown): Element[] {
  const last = useRef({ era, elements: [] as Element[], byKey: new Map<string, Element>() });
  const known = last.current.era === era ? last.current.byKey : undefined;
  const byKey = new Map(recipes.map(([key, make]) => [key, known?.get(key) ?? make()]));
  const [before, now] = [last.current.elements, [...byKey.values()]];
  const isSame = now.length === before.length && now.every((element, index) => element === before[index]);
  last.current = { era, elements: isSame ? before : now, byKey };
  return last.current.elements;
}

function flowNode({ face, position }: Card, selected: boolean): FlowNode {
  const { input, output } = portsOf({ position: ORIGIN, box: frameBox(ORIGIN, face.wrappers.length) });
  const handles: NodeHandle[] = [
    { type: 'target', position: Side.Left, ...input },
    { type: 'source', position: Side.Right, ...output },
  ];
  const facts = [
    face.kind,
    ...face.wrappers,
    face.width,
    face.parameters,
    face.frozen && 'frozen',
    face.problem?.message,
  ];
  return {
    id: toFlowId(face.id),
    type: 'card',
    data: { face },
    position,
    ...CARD,
    measured: CARD,
    handles,
    selected,
    ariaLabel: `${face.id}: ${facts.filter(Boolean).join(', ')}`,
    domAttributes: { 'data-node': face.id } as FlowNode['domAttributes'],
  };
}

function flowEdge(wire: Wire, selected: boolean): FlowEdge {
  const { index, from, to, delay, look } = wire;
  return {
    id: String(index),
    type: 'wire',
    source: toFlowId(from),
    target: toFlowId(to),
    data: { wire },
    selected,
    ariaLabel: `${look === 'feedback' ? 'Feedback' : 'Wire'} from ${from} to ${to}${delay ? `, delay ${delay}` : ''}`,
  };
}
