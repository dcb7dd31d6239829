import type { ReactNode } from 'react';
import { groupsWithin } from '../../../engine/edits/groups.ts';
import type { GraphNode } from '../../../engine/project/schema.ts';
import { useProject } from '../../state/project/store.ts';
import { EdgeSettings } from './EdgeSettings.tsx';
import { GroupFields } from './GroupFields.tsx';
import { NodeSettings } from './NodeSettings.tsx';
import { NoteSettings } from './NoteSettings.tsx';
import { SharedSettings } from './SharedSettings.tsx';

interface SelectionProps {
  nodes: GraphNode[];
  edges: number[];
  notes: number[];
}

export function SelectionSettings({ nodes, edges, notes }: SelectionProps): ReactNode {
  const groups = useProject(({ project }) => project.groups) ?? [];
  const ids = nodes.map(({ id }) => id);
  const index = groupsWithin({ groups }, ids).find((at) => groups[at].nodes.length === ids.length);
  const groupFields = index !== undefined && <GroupFields group={groups[index]} index={index} />;
  if (nodes.length > 1) return <SharedSettings nodes={nodes} groupFields={groupFields} />;
  if (nodes.length === 1) {
    return (
      <>
        {groupFields}
        <NodeSettings node={nodes[0]} />
      </>
    );
  }
  return [
    ...edges.map((at) => <EdgeSettings key={`edge ${at}`} index={at} />),
    ...notes.map((at) => <NoteSettings key={`note ${at}`} index={at} />),
  ];
}
