import type { ReactElement } from 'react';
import { useSelection } from '../project/selection.ts';
import { useProject } from '../project/store.ts';
import { EdgeSettings } from './EdgeSettings.tsx';
import { NodeSettings } from './NodeSettings.tsx';
import { ProjectSummary } from './ProjectSummary.tsx';
import { SharedSettings } from './SharedSettings.tsx';
import styles from './settings.module.css';

/** The settings of whatever is selected. */
export function SettingsPanel(): ReactElement {
  const selection = useSelection();
  const all = useProject(({ project }) => project.nodes);
  const opened = useProject((state) => state.opened);
  const nodes = all.filter(({ id }) => selection.nodes.includes(id));
  // Another selection starts afresh. Nodes count by position, so that renaming one keeps the focus where it is.
  const key = JSON.stringify([opened, nodes.map((node) => all.indexOf(node)), selection.edges]);
  return (
    <div key={key} className={styles.panel}>
      {nodes.length === 1 && <NodeSettings node={nodes[0]} />}
      {nodes.length > 1 && <SharedSettings nodes={nodes} />}
      {nodes.length === 0 && selection.edges.map((index) => <EdgeSettings key={index} index={index} />)}
      {nodes.length + selection.edges.length === 0 && <ProjectSummary />}
    </div>
  );
}
