// What the user can do to groups and notes. Each action is one undo.
import type { Position } from '../../../engine/edits/graph.ts';
import { endsOf, groupNodes, groupOf, groupsWithin, leaveGroups } from '../../../engine/edits/groups.ts';
import { addNote, updateNote } from '../../../engine/edits/notes.ts';
import { quote } from '../../../engine/errors.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { select, useSelection } from '../../state/project/selection.ts';
import { currentProject, edit } from '../../state/project/store.ts';
import { notify } from '../../ui/toasts.ts';
import { change } from './change.ts';
import { useGesture } from './gesture.ts';
import { noteBox } from './note-text.ts';
import { freeSpot, spotWithin } from './placement.ts';
import { withCollapsed } from './room.ts';
import type { Card } from './scene.ts';
import { fitIfCutOff, focusNodes, reveal, revealBox, visibleArea } from './view.ts';

/** The places of the groups that have a selected member. */
export function touchedGroups(): number[] {
  return [...new Set(useSelection.getState().nodes.flatMap((id) => groupOf(currentProject(), id) ?? []))];
}

function membersOf(indices: number[]): string[] {
  return indices.flatMap((index) => currentProject().groups?.[index].nodes ?? []);
}

/** False when the selection is one group already. */
export function canGroup(): boolean {
  const { nodes } = useSelection.getState();
  const whole = groupsWithin(currentProject(), nodes);
  return nodes.length > 0 && (whole.length !== 1 || membersOf(whole).length < nodes.length);
}

export function groupSelection(): void {
  const { nodes } = useSelection.getState();
  if (change((project) => groupNodes(opened(project, groupsWithin(project, nodes)), nodes))) focusNodes(nodes);
}

export function ungroupSelection(): void {
  const groups = touchedGroups();
  const members = membersOf(groups);
  if (!change((project) => leaveGroups(opened(project, groups), members))) return;
  fitIfCutOff(Infinity);
  focusNodes(members);
}

function opened(project: Project, indices: number[]): Project {
  const collapsed = indices.filter((index) => project.groups?.[index].collapsed);
  return collapsed.reduce((all, index) => withCollapsed(all, index, false), project);
}

/** Opens the groups if any is collapsed, and otherwise collapses them. Looking inside is allowed in a locked graph. */
export function toggleGroups(indices: number[]): void {
  const opens = indices.some((index) => currentProject().groups?.[index].collapsed);
  edit((project) =>
    opens ? opened(project, indices) : indices.reduce((all, index) => withCollapsed(all, index, true), project),
  );
  if (opens) fitIfCutOff(Infinity);
  focusNodes(membersOf(indices));
}

/** Brings a node into sight, out of a collapsed group if need be, and gives it the keyboard. */
export function goToNode(id: string): void {
  const index = groupOf(currentProject(), id);
  if (index !== undefined) edit((project) => opened(project, [index]));
  reveal([id]);
  focusNodes([id]);
}

/** The node that a wire to or from a card joins. Where a group leaves a choice, it opens so that the user can make it. */
export function memberAt({ group: index, nodes }: Card, end: 'entries' | 'exits'): string | undefined {
  const project = currentProject();
  if (index === undefined || !project.groups) return nodes[0];
  const group = project.groups[index];
  const candidates = endsOf(project, group)[end];
  if (candidates.length === 1) return candidates[0];
  toggleGroups([index]);
  notify(`${quote(group.name)} has no single way ${end === 'entries' ? 'in' : 'out'}. Wire one of its nodes instead.`);
  return undefined;
}

/** Adds an empty note, ready to be typed in. */
export function placeNote(point?: Position): void {
  const project = currentProject();
  const index = project.notes?.length ?? 0;
  const size = noteBox({ text: '\n\n', position: { x: 0, y: 0 } });
  const position = point ? freeSpot(project, point, size) : spotWithin(project, visibleArea(), size);
  if (!change((before) => addNote(before, { text: '', position }), `note ${index}`)) return;
  revealBox({ ...size, ...position });
  startWriting(index);
}

export function startWriting(index: number): void {
  select({ notes: [index] });
  useGesture.setState({ writing: index });
}

/** A run of typing undoes as one step. */
export function writeNote(index: number, text: string): void {
  change((project) => updateNote(project, index, { text }), `note ${index}`);
}
