// The scene in React Flow's terms.
import { type Edge, type Node, type NodeHandle, Position as Side } from '@xyflow/react';
import { useMemo, useRef } from 'react';
import { useSelection } from '../../state/project/selection.ts';
import { useProject } from '../../state/project/store.ts';
import type { Face } from './faces.ts';
import { CARD, frameBox, GROUP, ORIGIN } from './geometry.ts';
import { useGesture } from './gesture.ts';
import { buildScene, type Card, type Frame, type PlacedNote, portsOf, type Wire, whileMoving } from './scene.ts';

export type CardNode = Node<{ face: Face; nodes: string[]; group?: number }, 'card'>;
export type FrameNode = Node<{ frame: Frame }, 'frame'>;
export type NoteNode = Node<{ note: PlacedNote }, 'note'>;
export type FlowNode = CardNode | FrameNode | NoteNode;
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
  const groups = useProject(({ project }) => project.groups);
  const notes = useProject(({ project }) => project.notes);
  const analysis = useProject((state) => state.analysis);
  const moving = useGesture((gesture) => gesture.moving);
  const selection = useSelection();
  const resting = useMemo(
    () => buildScene({ nodes, edges, cells, groups, notes }, analysis),
    [nodes, edges, cells, groups, notes, analysis],
  );
  const scene = moving ? whileMoving(resting, moving) : resting;
  const [selectedNodes, selectedEdges] = [new Set(selection.nodes), new Set(selection.edges)];
  const era = useMemo(() => [analysis, groups], [analysis, groups]);
  const flowNodes = [
    ...scene.frames.map((frame): Recipe<FlowNode> => [JSON.stringify([frame.key, frame.box]), () => frameNode(frame)]),
    ...scene.notes.map((note): Recipe<FlowNode> => {
      const selected = selection.notes.includes(note.index);
      return [JSON.stringify([note, selected]), () => noteNode(note, selected)];
    }),
    ...scene.cards.map((card): Recipe<FlowNode> => {
      const selected = card.nodes.every((id) => selectedNodes.has(id));
      return [`${card.position.x} ${card.position.y} ${selected} ${card.key}`, () => cardNode(card, selected)];
    }),
  ];
  const flowEdges = scene.wires.map((wire): Recipe<FlowEdge> => {
    const selected = selectedEdges.has(wire.index);
    return [`${wire.index} ${selected} ${wire.route.map(({ x, y }) => `${x} ${y}`)}`, () => flowEdge(wire, selected)];
  });
  return { nodes: useReused(flowNodes, era), edges: useReused(flowEdges, era) };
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

/** React Flow knows a frame as its title bar alone, and never as selected: it is the members that are. */
function frameNode(frame: Frame): FrameNode {
  const { x, y, width } = frame.box;
  const size = { width, height: GROUP.bar };
  return {
    id: frame.key,
    type: 'frame',
    data: { frame },
    position: { x, y },
    ...size,
    measured: size,
    selectable: false,
    focusable: false,
    domAttributes: { 'data-frame': frame.name } as FlowNode['domAttributes'],
  };
}

function noteNode(note: PlacedNote, selected: boolean): NoteNode {
  const { x, y, ...size } = note.box;
  return {
    id: note.key,
    type: 'note',
    data: { note },
    position: { x, y },
    ...size,
    measured: size,
    selected,
    ariaLabel: `Note: ${note.text}`,
    domAttributes: { 'data-note': note.index } as FlowNode['domAttributes'],
  };
}

function cardNode({ key, face, nodes, group, position }: Card, selected: boolean): CardNode {
  const { input, output } = portsOf({ position: ORIGIN, box: frameBox(ORIGIN, face.wrappers.length) });
  const handles: NodeHandle[] = [
    { type: 'target', position: Side.Left, ...input },
    { type: 'source', position: Side.Right, ...output },
  ];
  const facts = [
    group === undefined ? face.kind : `a collapsed group of ${face.kind}`,
    ...face.wrappers,
    face.width,
    face.parameters,
    face.frozen && 'frozen',
    face.problem?.message,
  ];
  return {
    id: toFlowId(key),
    type: 'card',
    data: { face, nodes, group },
    position,
    ...CARD,
    measured: CARD,
    handles,
    selected,
    ariaLabel: `${face.id}: ${facts.filter(Boolean).join(', ')}`,
    domAttributes: {
      [group === undefined ? 'data-node' : 'data-group']: face.id,
      'data-card': key,
    } as FlowNode['domAttributes'],
  };
}

function flowEdge(wire: Wire, selected: boolean): FlowEdge {
  const { index, from, to, delay, look } = wire;
  return {
    id: String(index),
    type: 'wire',
    source: toFlowId(wire.source),
    target: toFlowId(wire.target),
    data: { wire },
    selected,
    ariaLabel: `${look === 'feedback' ? 'Feedback' : 'Wire'} from ${from} to ${to}${delay ? `, delay ${delay}` : ''}`,
  };
}
