// The scene in React Flow's terms.
import { type Edge, type Node, type NodeHandle, Position as Side } from '@xyflow/react';
import { useMemo, useRef } from 'react';
import { useSelection } from '../project/selection.ts';
import { useProject } from '../project/store.ts';
import { CARD, frameBox, ORIGIN } from './geometry.ts';
import { useGesture } from './gesture.ts';
import { buildScene, type Card, type Face, portsOf, type Wire } from './scene.ts';

export type FlowNode = Node<{ face: Face }, 'card'>;
export type FlowEdge = Edge<{ wire: Wire }, 'wire'>;

/** React Flow puts ids into CSS selectors as they are, and ours may hold any character. */
export function toFlowId(id: string): string {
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
  const scene = useMemo(
    () => buildScene({ nodes, edges, cells }, analysis, moving),
    [nodes, edges, cells, analysis, moving],
  );
  return {
    nodes: useUnchanged(scene.cards.map((card) => flowNode(card, selection.nodes.includes(card.face.id)))),
    edges: useUnchanged(scene.wires.map((wire) => flowEdge(wire, selection.edges.includes(wire.index)))),
  };
}

/** Hands back last time's object for each element that looks the same, so React Flow redraws only what changed. */
function useUnchanged<Element>(elements: Element[]): Element[] {
  const last = useRef({ elements, byLook: new Map<string, Element>() });
  const byLook = new Map(
    elements.map((element) => {
      const look = JSON.stringify(element);
      return [look, last.current.byLook.get(look) ?? element];
    }),
  );
  const before = last.current.elements;
  const now = [...byLook.values()];
  const isSame = now.length === before.length && now.every((element, index) => element === before[index]);
  last.current = { elements: isSame ? before : now, byLook };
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
    // Above the wires and their chips, so that a port can always be grabbed.
    zIndex: 2,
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
