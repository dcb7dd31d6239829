// Turns what React Flow reports into selections and edits.
import type { Connection, EdgeChangeset, FinalConnectionState, NodeChangeset } from '@xyflow/react';
import type { MouseEvent as ReactMouseEvent } from 'react';
import { findNode, moveNodes, type Position } from '../../../engine/edits/graph.ts';
import { isLocked } from '../../state/project/lock.ts';
import { select, useSelection } from '../../state/project/selection.ts';
import { currentProject } from '../../state/project/store.ts';
import { change, fitIfCutOff, wire } from './actions.ts';
import { type FlowEdge, type FlowNode, fromFlowId } from './elements.ts';
import { CARD, centreOf } from './geometry.ts';
import { endGesture, useGesture } from './gesture.ts';
import { canSplice, cardAt, spliceWithRoom, wireAt } from './placement.ts';
import { openSearch } from './search.ts';
import { currentScene, pointInGraph } from './view.ts';

function withSelections<Key>(
  before: Key[],
  changes: { id: string; selected: boolean }[],
  keyOf: (id: string) => Key,
): Key[] {
  const keys = new Set(before);
  for (const { id, selected } of changes) {
    if (selected) keys.add(keyOf(id));
    else keys.delete(keyOf(id));
  }
  return [...keys];
}

export function onEdgesChange(changes: EdgeChangeset<FlowEdge>): void {
  const selections = changes.getByType('select');
  if (selections.length > 0)
    useSelection.setState(({ edges }) => ({ edges: withSelections(edges, selections, Number) }));
}

export function onNodesChange(changes: NodeChangeset<FlowNode>): void {
  const selections = changes.getByType('select');
  if (selections.length > 0) {
    useSelection.setState(({ nodes }) => ({ nodes: withSelections(nodes, selections, fromFlowId) }));
  }
  const moves = changes.getByType('position');
  if (moves.length === 0) return;
  const positions = new Map(moves.flatMap(({ id, position }) => (position ? [[fromFlowId(id), position]] : [])));
  if (moves[0].dragging) useGesture.setState({ moving: positions, target: { edge: wireUnder(positions) } });
  else if (useGesture.getState().moving) drop(positions);
  // A run of arrow keys undoes as one move, as a drag does.
  else change((project) => moveNodes(project, positions), `nudge ${[...positions.keys()]}`);
}

/** Only a single node without wires can be spliced in, so rearranging a graph never rewires it. */
function wireUnder(positions: Map<string, Position>): number | undefined {
  if (positions.size !== 1) return undefined;
  const [[id, position]] = positions;
  const project = currentProject();
  const node = findNode(project, id);
  const isLoose = node && canSplice(node.type) && !project.edges.some(({ from, to }) => from === id || to === id);
  return isLoose ? wireAt(currentScene(), centreOf(position)) : undefined;
}

function drop(positions: Map<string, Position>): void {
  const edge = useGesture.getState().target?.edge;
  const [id] = positions.keys();
  change((project) => {
    const moved = moveNodes(project, positions);
    return edge === undefined ? moved : spliceWithRoom(moved, edge, id);
  });
  endGesture();
  if (edge !== undefined) fitIfCutOff();
}

/** React Flow leaves a selection of several as it is when one of them is clicked; people expect it to narrow. */
export function onNodeClick({ shiftKey, ctrlKey, metaKey }: ReactMouseEvent, { id }: FlowNode): void {
  if (!shiftKey && !ctrlKey && !metaKey && !useGesture.getState().selectsSeveral) select({ nodes: [fromFlowId(id)] });
}

export function onConnect({ source, target }: Connection): void {
  wire(fromFlowId(source), fromFlowId(target));
}

/** A wire let go anywhere on a node joins that node; let go in empty space, it asks for a new one. */
export function onConnectEnd(event: MouseEvent | TouchEvent, { isValid, fromHandle }: FinalConnectionState): void {
  const { clientX: x, clientY: y } = 'changedTouches' in event ? event.changedTouches[0] : event;
  const point = pointInGraph({ x, y });
  if (isValid || !fromHandle || !point) return;
  const start = fromFlowId(fromHandle.nodeId);
  const isForwards = fromHandle.type === 'source';
  const end = cardAt(currentScene(), point)?.face.id;
  if (end === undefined) {
    // The new node's port, rather than its middle, goes where the wire ended.
    const centre = { x: point.x + ((isForwards ? 1 : -1) * CARD.width) / 2, y: point.y };
    openSearch({ finds: 'item', at: { x, y }, destination: { point: centre, [isForwards ? 'from' : 'to']: start } });
  } else if (end !== start) {
    wire(isForwards ? start : end, isForwards ? end : start);
  }
}

export function onDoubleClick({ target, clientX: x, clientY: y }: ReactMouseEvent): void {
  const point = pointInGraph({ x, y });
  if (isLocked() || !point || !(target instanceof Element) || !target.matches('.react-flow__pane')) return;
  openSearch({ finds: 'item', at: { x, y }, destination: { point } });
}
