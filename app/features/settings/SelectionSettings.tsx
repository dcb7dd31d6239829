import type { ReactNode } from 'react';
import type { GraphNode } from '../../../engine/project/schema.ts';
import { EdgeSettings } from './EdgeSettings.tsx';
import { NodeSettings } from './NodeSettings.tsx';
import { SharedSettings } from './SharedSettings.tsx';

export function SelectionSettings({ nodes, edges }: { nodes: GraphNode[]; edges: number[] }): ReactNode {
  if (nodes.length === 0) return edges.map((index) => <EdgeSettings key={index} index={index} />);
  return nodes.length === 1 ? <NodeSettings node={nodes[0]} /> : <SharedSettings nodes={nodes} />;
}
