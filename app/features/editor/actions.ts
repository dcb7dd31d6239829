// What the user can do to the graph. Mouse, touch and keyboard all end up here, and each action is one undo.

import { required } from '../../../engine/collections.ts';
import { addBlock, type Block } from '../../../engine/edits/blocks.ts';
import {
  addNode,
  addWrapper,
  connect,
  freeId,
  moveNodes,
  type Position,
  removeEdges,
  removeNodes,
  swapCell,
} from '../../../engine/edits/graph.ts';
import { removeNotes } from '../../../engine/edits/notes.ts';
import { type GraphNode, nodesOfType, type Project, type Wrapper } from '../../../engine/project/schema.ts';
import { select, useSelection } from '../../state/project/selection.ts';
import { currentProject } from '../../state/project/store.ts';
import { notify } from '../../ui/toasts.ts';
import { change } from './change.ts';
import { withLikelyColumn } from './columns.ts';
import { centredOn } from './geometry.ts';
import { placeNote } from './group-actions.ts';
import type { Item } from './items.ts';
import {
  canSplice,
  freeSpot,
  PITCH,
  spliceWithRoom,
  spotBeside,
  spotWithin,
  type Target,
  withRoomBetween,
} from './placement.ts';
import { middleOf } from './routes.ts';
import { currentScene, fitIfCutOff, fitView, focusNodes, reveal, visibleArea } from './view.ts';

/** Where a new node goes and what it joins. With nothing given, it goes wherever there is room. */
export interface Destination extends Target {
  point?: Position;
  /** The node that feeds it. */
  from?: string;
  /** The node that it feeds. */
  to?: string;
}

export function addItem({ makes }: Item, destination: Destination = {}): void {
  const { node, point } = destination;
  if ('note' in makes) placeNote(point && centredOn(point));
  else if ('block' in makes) placeBlock(makes.block, destination);
  else if ('wrapper' in makes) wrap(makes.wrapper, node ?? (point ? undefined : obviousCell()));
  else if (node === undefined || makes.node.type !== 'cell') place(makes.node, destination);
  else {
    const { cell } = makes.node;
    if (change((project) => swapCell(project, node, cell))) focusNodes([node]);
  }
}

function wrap(type: Wrapper['type'], id: string | undefined): void {
  if (id === undefined) notify('A wrapper goes around a cell. Drop it onto one, or select one first.');
  else if (change((project) => addWrapper(project, id, type))) focusNodes([id]);
}

/** The selected cell, or else the only one. */
function obviousCell(): string | undefined {
  const cells = nodesOfType(currentProject(), 'cell').map(({ id }) => id);
  return cells.length === 1 ? cells[0] : useSelection.getState().nodes.find((id) => cells.includes(id));
}

function place(node: GraphNode, destination: Destination): void {
  const { from, to, edge, point } = destination;
  const id = freeId(currentProject(), node.id);
  const splices = edge !== undefined && canSplice(node.type);
  const isAdded = change((project) => {
    const added = addNode(project, { ...withLikelyColumn(node), position: positionFor(project, destination) });
    if (splices) return spliceWithRoom(added, edge, id);
    if (from !== undefined) return connect(added, from, id);
    return to === undefined ? added : connect(added, id, to);
  });
  if (!isAdded) return;
  if (splices) fitIfCutOff();
  else if (!point) reveal([id]);
  focusNodes([id]);
}

/** The block arrives collapsed, so its nodes lie unseen in a row that starts at its card. */
function placeBlock(block: Block, destination: Destination): void {
  const { edge } = destination;
  const membersIn = ({ groups }: Project): string[] => groups?.at(-1)?.nodes ?? [];
  const isAdded = change((project) => {
    const { x, y } = positionFor(project, destination);
    const added = addBlock(project, block, destination);
    const ids = membersIn(added);
    const placed = moveNodes(added, new Map(ids.map((id, place) => [id, { x: x + place * PITCH.x, y }])));
    return edge === undefined ? placed : withRoomBetween(placed, project.edges[edge].from, project.edges[edge].to, ids);
  });
  if (!isAdded) return;
  const members = membersIn(currentProject());
  if (edge === undefined) reveal(members);
  else fitIfCutOff();
  focusNodes(members);
}

function positionFor(project: Project, { point, edge, from, to }: Destination): Position {
  if (point) return freeSpot(project, centredOn(point));
  if (edge !== undefined) {
    const { route } = required(
      currentScene().wires.find(({ index }) => index === edge),
      'the selected wire',
    );
    return freeSpot(project, centredOn(middleOf(route)));
  }
  if (from !== undefined) return spotBeside(project, from);
  return to === undefined ? spotWithin(project, visibleArea()) : spotBeside(project, to, -1);
}

export function wire(from: string, to: string): void {
  change((project) => connect(project, from, to));
}

export function deleteSelection(): void {
  const { nodes, edges, notes } = useSelection.getState();
  change((project) => removeNotes(removeNodes(removeEdges(project, edges), nodes), notes));
}

export function selectAll(): void {
  const { nodes, notes = [] } = currentProject();
  select({ nodes: nodes.map(({ id }) => id), notes: [...notes.keys()] });
}

export async function tidy(): Promise<void> {
  const { laidOut } = await import('./layout.ts');
  change(laidOut);
  fitView();
}
