import type { ReactElement } from 'react';
import type { GraphNode } from '../../../engine/project/schema.ts';
import { select } from '../../state/project/selection.ts';
import { useProject } from '../../state/project/store.ts';
import { formatCount } from '../../ui/format.ts';
import { NODE_KINDS } from '../common/kinds.ts';
import styles from './settings.module.css';

/** Widths and parameter counts, node by node. Each name selects its node. */
export function NodeTable({ nodes }: { nodes: GraphNode[] }): ReactElement {
  const summaries = useProject(({ analysis }) => analysis.nodes);
  return (
    <table className={styles.table}>
      <thead>
        <tr>
          <th>Node</th>
          <th>Width</th>
          <th>Parameters</th>
        </tr>
      </thead>
      <tbody>
        {nodes.map(({ id, type }) => {
          const { icon: Icon, family, label } = NODE_KINDS[type];
          const { width, parameters } = summaries.get(id) ?? {};
          return (
            <tr key={id}>
              <td>
                <button type="button" title={`${label} ${id}`} onClick={() => select({ nodes: [id] })}>
                  <Icon aria-hidden style={{ color: `var(--family-${family})` }} />
                  <span>{id}</span>
                </button>
              </td>
              <td>{width ?? '?'}</td>
              <td>{parameters ? formatCount(parameters) : '–'}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
