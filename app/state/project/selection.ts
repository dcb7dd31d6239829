import { create } from 'zustand';
import type { GraphNode } from '../../../engine/project/schema.ts';
import { useProject } from './store.ts';

export interface Selection {
  nodes: string[];
  /** Positions in the project's list of edges. */
  edges: number[];
  /** Positions in its list of notes. */
  notes: number[];
}

/**
 * What is selected on the canvas. It is no part of the project, so it never enters the undo history. A group counts as
 * selected when all its members are, so whatever works on nodes works on groups.
 */
export const useSelection = create<Selection>(() => ({ nodes: [], edges: [], notes: [] }));

export function select({ nodes = [], edges = [], notes = [] }: Partial<Selection>): void {
  useSelection.setState({ nodes, edges, notes });
}

/** The selected node, when there is exactly one. */
export function useSelectedNode(): GraphNode | undefined {
  const id = useSelection(({ nodes }) => (nodes.length === 1 ? nodes[0] : undefined));
  return useProject(({ project }) => project.nodes.find((node) => node.id === id));
}

/** Drops from the selection whatever leaves the project. */
export function followSelection(): void {
  useProject.subscribe(({ project, opened }, before) => {
    const { nodes, edges, notes } = useSelection.getState();
    const remaining =
      opened === before.opened ? nodes.filter((id) => project.nodes.some((node) => node.id === id)) : [];
    const edgesHold = opened === before.opened && project.edges.length === before.project.edges.length;
    const notesHold = opened === before.opened && project.notes?.length === before.project.notes?.length;
    const isStale = (!edgesHold && edges.length > 0) || (!notesHold && notes.length > 0);
    if (remaining.length < nodes.length || isStale) select({ nodes: remaining });
  });
}
