import type { ReactNode } from 'react';
import { reorderEdge } from '../../../engine/edits/graph.ts';
import type { GraphNode } from '../../../engine/project/schema.ts';
import { edit, useProject } from '../../state/project/store.ts';
import { Fold } from '../../ui/layout.tsx';
import { Note, Reorder } from './controls.tsx';
import styles from './settings.module.css';

/** The order in which a node's wires are joined, where it has several and the order matters. */
export function IncomingWires({ node }: { node: GraphNode }): ReactNode {
  const edges = useProject(({ project }) => project.edges);
  const summaries = useProject(({ analysis }) => analysis.nodes);
  const incoming = [...edges.entries()].filter(([, { to }]) => to === node.id);
  if (incoming.length < 2 || node.type === 'add' || node.type === 'multiply') return undefined;
  return (
    <Fold title="Order of wires" open={node.type === 'concat'}>
      <ol className={styles.list}>
        {incoming.map(([index, { from, delay }], position) => (
          <li key={index} className={styles.row}>
            <span className={styles.name}>{from}</span>
            <span className={styles.note}>
              {summaries.get(from)?.width ?? '?'} wide{delay ? `, delay ${delay}` : ''}
            </span>
            <Reorder
              labels={[`Move ${from} earlier`, `Move ${from} later`]}
              position={position}
              count={incoming.length}
              onMove={(by) => edit((project) => reorderEdge(project, index, by))}
            />
          </li>
        ))}
      </ol>
      <Note>They are joined end to end in this order.</Note>
    </Fold>
  );
}
