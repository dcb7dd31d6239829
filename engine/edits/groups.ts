// Pure edits of groups. A group only arranges the canvas, so none of these changes what the model computes.
import { quote, UnrollError } from '../errors.ts';
import type { Graph, Group, Project } from '../project/schema.ts';

type Grouped = Pick<Project, 'groups'>;

/** The place in the list of the group that holds node `id`. */
export function groupOf({ groups = [] }: Grouped, id: string): number | undefined {
  const index = groups.findIndex(({ nodes }) => nodes.includes(id));
  return index < 0 ? undefined : index;
}

/** The places of the groups whose members are all among `ids`. */
export function groupsWithin({ groups = [] }: Grouped, ids: string[]): number[] {
  return [...groups.keys()].filter((index) => groups[index].nodes.every((id) => ids.includes(id)));
}

/** `wanted` if no group has that name, else the first free one of "wanted 2", "wanted 3" and so on. */
export function freeGroupName({ groups = [] }: Grouped, wanted: string): string {
  const stem = wanted.replace(/ \d+$/, '');
  let name = wanted;
  for (let number = 2; groups.some((group) => group.name === name); number++) name = `${stem} ${number}`;
  return name;
}

/** A group that has lost its last member goes too. */
function withGroups(project: Project, all: Group[]): Project {
  const groups = all.filter(({ nodes }) => nodes.length > 0);
  if (JSON.stringify(groups) === JSON.stringify(project.groups ?? [])) return project;
  const { groups: _, ...rest } = project;
  return groups.length > 0 ? { ...rest, groups } : rest;
}

function withMembers(project: Project, membersOf: (group: Group, index: number) => string[]): Project {
  const groups = (project.groups ?? []).map((group, index) => ({ ...group, nodes: membersOf(group, index) }));
  return withGroups(project, groups);
}

/** The nodes leave the groups that they were in. The new group goes last in the list, under a free name. */
export function addGroup(project: Project, group: Group): Project {
  const rest = leaveGroups(project, group.nodes);
  return withGroups(rest, [...(rest.groups ?? []), { ...group, name: freeGroupName(rest, group.name) }]);
}

/** Groups do not nest. When the nodes include one whole group, the others join it; otherwise they form a new one. */
export function groupNodes(project: Project, ids: string[]): Project {
  const whole = groupsWithin(project, ids);
  return whole.length === 1 ? joinGroup(project, whole[0], ids) : addGroup(project, { name: 'Group', nodes: ids });
}

export function joinGroup(project: Project, index: number, ids: string[]): Project {
  return withMembers(project, ({ nodes }, at) =>
    at === index ? [...new Set([...nodes, ...ids])] : nodes.filter((id) => !ids.includes(id)),
  );
}

export function leaveGroups(project: Project, ids: string[]): Project {
  return withMembers(project, ({ nodes }) => nodes.filter((id) => !ids.includes(id)));
}

export function renameMember(project: Project, id: string, name: string): Project {
  return withMembers(project, ({ nodes }) => nodes.map((other) => (other === id ? name : other)));
}

/** Why the group at `index` cannot be called `name`, if it cannot. */
export function groupNameProblem({ groups = [] }: Grouped, index: number, name: string): string | undefined {
  if (name.trim() === '') return 'Enter a name.';
  const isTaken = groups.some((group, at) => at !== index && group.name === name);
  return isTaken ? `Another group is called ${quote(name)}.` : undefined;
}

export function renameGroup(project: Project, index: number, name: string): Project {
  const problem = groupNameProblem(project, index, name);
  if (problem) throw new UnrollError(problem);
  const groups = (project.groups ?? []).map((group, at) => (at === index ? { ...group, name } : group));
  return withGroups(project, groups);
}

export function setCollapsed(project: Project, index: number, collapsed: boolean): Project {
  const groups = (project.groups ?? []).map((group, at) => {
    const { name, nodes } = group;
    return at === index ? { name, nodes, ...(collapsed && { collapsed }) } : group;
  });
  return withGroups(project, groups);
}

/** The members where a signal enters the group, and those where it leaves: the two ends of the wiring inside it. */
export function endsOf({ nodes, edges }: Graph, group: Group): { entries: string[]; exits: string[] } {
  const members = new Set(group.nodes);
  const inner = edges.filter(({ from, to, delay }) => members.has(from) && members.has(to) && !delay);
  const takesWires = (id: string): boolean => nodes.some((node) => node.id === id && node.type !== 'input');
  return {
    entries: group.nodes.filter((id) => takesWires(id) && !inner.some(({ to }) => to === id)),
    exits: group.nodes.filter((id) => !inner.some(({ from }) => from === id)),
  };
}
