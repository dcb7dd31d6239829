// Turns what React Flow reports into selections and edits.
import type { Connection, EdgeChangeset, FinalConnectionState, NodeChangeset } from '@xyflow/react';
import type { MouseEvent as ReactMouseEvent } from 'react';
import { findNode, type Position } from '../../../engine/edits/graph.ts';
import { isLocked } from '../../state/project/lock.ts';
import { select, useSelection } from '../../state/project/selection.ts';
import { currentProject } from '../../state/project/store.ts';
import { wire } from './actions.ts';
import { change } from './change.ts';
import { type FlowEdge, type FlowNode, fromFlowId } from './elements.ts';
import { CARD, centreOf, snap } from './geometry.ts';
import { endGesture, useGesture } from './gesture.ts';
import { memberAt, startWriting, toggleGroups } from './group-actions.ts';
import { type Piece, shifted } from './pieces.ts';
import { canSplice, cardAt, spliceWithRoom, wireAt } from './placement.ts';
import type { Card, Scene } from './scene.ts';
import { openSearch } from './search.ts';
import { currentScene, fitIfCutOff, focusNodes, pointInGraph } from './view.ts';

function withSelections<Key>(
  before: Key[],
  changes: { id: string; selected: boolean }[],
  keysOf: (id: string) => Key[],
): Key[] {
  const keys = new Set(before);
  for (const { id, selected } of changes) {
    for (const key of keysOf(id)) {
      if (selected) keys.add(key);
      else keys.delete(key);
    }
  }
  return [...keys];
}

export function onEdgesChange(changes: EdgeChangeset<FlowEdge>): void {
  const selections = changes.getByType('select');
  if (selections.length > 0)
    useSelection.setState(({ edges }) => ({ edges: withSelections(edges, selections, (id) => [Number(id)]) }));
}

function cardFor(flowId: string): Card | undefined {
  const key = fromFlowId(flowId);
  return currentScene().cards.find((card) => card.key === key);
}

export function onNodesChange(changes: NodeChangeset<FlowNode>): void {
  const selections = changes.getByType('select');
  if (selections.length > 0) {
    const placed = currentScene().notes;
    useSelection.setState(({ nodes, notes }) => ({
      nodes: withSelections(nodes, selections, (id) => cardFor(id)?.nodes ?? []),
      notes: withSelections(notes, selections, (id) => placed.flatMap(({ key, index }) => (key === id ? [index] : []))),
    }));
  }
  const moves = changes.getByType('position');
  if (moves.length === 0) return;
  const reported = new Map(moves.flatMap(({ id, position }) => (position ? [[fromFlowId(id), position]] : [])));
  const positions = withFramesAsMembers(currentScene(), reported);
  if (moves[0].dragging) useGesture.setState({ moving: positions, target: { edge: wireUnder(positions) } });
  else if (useGesture.getState().moving) drop(positions);
  // A run of arrow keys undoes as one move, as a drag does.
  else change((project) => shifted(project, shiftsTo(positions)), `nudge ${[...positions.keys()]}`);
}

/** To drag an open group by its title is to drag its members. */
function withFramesAsMembers({ frames, cards }: Scene, reported: Map<string, Position>): Map<string, Position> {
  const positions = new Map(reported);
  for (const { key, box, nodes } of frames) {
    const to = reported.get(key);
    if (!to) continue;
    const by = snap({ x: to.x - box.x, y: to.y - box.y });
    for (const card of cards.filter((card) => nodes.includes(card.nodes[0]))) {
      positions.set(card.key, { x: card.position.x + by.x, y: card.position.y + by.y });
    }
  }
  return positions;
}

function shiftsTo(positions: Map<string, Position>): [Pick<Piece, 'nodes' | 'note'>, Position][] {
  const { cards, notes } = currentScene();
  const movable = [...cards, ...notes.map(({ key, index, box }) => ({ key, nodes: [], note: index, position: box }))];
  return movable.flatMap((shape) => {
    const to = positions.get(shape.key);
    return to ? [[shape, { x: to.x - shape.position.x, y: to.y - shape.position.y }]] : [];
  });
}

/** The node being dragged, if it is one on its own. */
function draggedNode(positions: Map<string, Position>): string | undefined {
  const card = positions.size === 1 ? currentScene().cards.find(({ key }) => positions.has(key)) : undefined;
  return card?.group === undefined ? card?.nodes[0] : undefined;
}

/** Only a single node without wires can be spliced in, so rearranging a graph never rewires it. */
function wireUnder(positions: Map<string, Position>): number | undefined {
  const id = draggedNode(positions);
  const [position] = positions.values();
  const project = currentProject();
  const node = id === undefined ? undefined : findNode(project, id);
  const isLoose = node && canSplice(node.type) && !project.edges.some(({ from, to }) => from === id || to === id);
  return isLoose ? wireAt(currentScene(), centreOf(position)) : undefined;
}

function drop(positions: Map<string, Position>): void {
  const edge = useGesture.getState().target?.edge;
  const id = draggedNode(positions);
  change((project) => {
    const moved = shifted(project, shiftsTo(positions));
    return edge === undefined || id === undefined ? moved : spliceWithRoom(moved, edge, id);
  });
  endGesture();
  if (edge !== undefined) fitIfCutOff();
}

/** React Flow leaves a selection of several as it is when one of them is clicked; people expect it to narrow. */
export function onNodeClick({ shiftKey, ctrlKey, metaKey }: ReactMouseEvent, node: FlowNode): void {
  const adds = shiftKey || ctrlKey || metaKey || useGesture.getState().selectsSeveral;
  if (node.type === 'frame') {
    focusNodes([...new Set([...(adds ? useSelection.getState().nodes : []), ...node.data.frame.nodes])]);
  } else if (!adds) select(node.type === 'note' ? { notes: [node.data.note.index] } : { nodes: node.data.nodes });
}

export function onNodeDoubleClick(_: ReactMouseEvent, node: FlowNode): void {
  if (node.type === 'frame') toggleGroups([node.data.frame.group]);
  else if (node.type === 'card' && node.data.group !== undefined) toggleGroups([node.data.group]);
  else if (node.type === 'note' && !isLocked()) startWriting(node.data.note.index);
}

function wireCards(source: Card | undefined, target: Card | undefined): void {
  const from = source && memberAt(source, 'exits');
  const to = target && memberAt(target, 'entries');
  if (from !== undefined && to !== undefined) wire(from, to);
}

export function onConnect({ source, target }: Connection): void {
  wireCards(cardFor(source), cardFor(target));
}

/** A wire let go anywhere on a node joins that node; let go in empty space, it asks for a new one. */
export function onConnectEnd(event: MouseEvent | TouchEvent, { isValid, fromHandle }: FinalConnectionState): void {
  const { clientX: x, clientY: y } = 'changedTouches' in event ? event.changedTouches[0] : event;
  const point = pointInGraph({ x, y });
  if (isValid || !fromHandle || !point) return;
  const start = cardFor(fromHandle.nodeId);
  const isForwards = fromHandle.type === 'source';
  const end = cardAt(currentScene(), point);
  if (end === undefined) {
    const id = start && memberAt(start, isForwards ? 'exits' : 'entries');
    if (id === undefined) return;
    // The new node's port, rather than its middle, goes where the wire ended.
    const centre = { x: point.x + ((isForwards ? 1 : -1) * CARD.width) / 2, y: point.y };
    openSearch({ finds: 'item', at: { x, y }, destination: { point: centre, [isForwards ? 'from' : 'to']: id } });
  } else if (end !== start) {
    wireCards(isForwards ? start : end, isForwards ? end : start);
  }
}

export function onDoubleClick({ target, clientX: x, clientY: y }: ReactMouseEvent): void {
  const point = pointInGraph({ x, y });
  if (isLocked() || !point || !(target instanceof Element) || !target.matches('.react-flow__pane')) return;
  openSearch({ finds: 'item', at: { x, y }, destination: { point } });
}
