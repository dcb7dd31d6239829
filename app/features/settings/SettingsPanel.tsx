import { lazy, type ReactElement, Suspense } from 'react';
import { create } from 'zustand';
import { useSelection } from '../../state/project/selection.ts';
import { useProject } from '../../state/project/store.ts';
import { ProjectSummary } from './ProjectSummary.tsx';
import styles from './settings.module.css';

const SelectionSettings = lazy(async () => ({ default: (await import('./SelectionSettings.tsx')).SelectionSettings }));

/** The first screen has nothing selected. The fields load at the first sign of a user, to be there by the first click. */
const useHasUser = create(() => false);

export function waitForUser(): void {
  for (const type of ['pointermove', 'keydown'])
    addEventListener(type, () => useHasUser.setState(true), { once: true });
}

/** The settings of whatever is selected. */
export function SettingsPanel(): ReactElement {
  const selection = useSelection();
  const all = useProject(({ project }) => project.nodes);
  const opened = useProject((state) => state.opened);
  const hasUser = useHasUser();
  const nodes = all.filter(({ id }) => selection.nodes.includes(id));
  const isEmpty = nodes.length + selection.edges.length + selection.notes.length === 0;
  // Another selection starts afresh. Nodes count by position, so that renaming one keeps the focus where it is.
  const key = JSON.stringify([opened, nodes.map((node) => all.indexOf(node)), selection.edges]);
  return (
    <div key={key} className={styles.panel}>
      {isEmpty && <ProjectSummary />}
      <Suspense>
        {(hasUser || !isEmpty) && <SelectionSettings nodes={nodes} edges={selection.edges} notes={selection.notes} />}
      </Suspense>
    </div>
  );
}
