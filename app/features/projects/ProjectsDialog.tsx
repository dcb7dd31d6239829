import { Download, LibraryBig } from 'lucide-react';
import { type ReactElement, useCallback, useEffect, useState } from 'react';
import { UnrollError } from '../../../engine/errors.ts';
import { useAutosave } from '../../state/storage/autosave.ts';
import { explainFailure } from '../../state/storage/database.ts';
import { isPersistent } from '../../state/storage/persistence.ts';
import { type Entry, listProjects, storeEverything } from '../../state/storage/projects.ts';
import { downloadProject } from '../../state/storage/save-file.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { Empty, Notice } from '../../ui/layout.tsx';
import { ProjectRow } from './ProjectRow.tsx';
import styles from './projects.module.css';

export function ProjectsDialog({ onClose }: DialogProps): ReactElement {
  const [entries, setEntries] = useState<Entry[]>();
  const [problem, setProblem] = useState<string>();
  const [isAtRisk, setAtRisk] = useState(false);
  const { id: openId, failed } = useAutosave();

  // Messages are shown in here, because a modal dialog covers the page's own.
  const act = useCallback(async (action?: () => Promise<void>): Promise<void> => {
    const show = (error: unknown): void =>
      setProblem(error instanceof UnrollError ? error.message : explainFailure(error));
    setProblem(undefined);
    await storeEverything().then(action).catch(show);
    await listProjects().then(setEntries, show);
    setAtRisk(!(await isPersistent()));
  }, []);
  useEffect(() => void act(), [act]);

  const footer = (
    <p className={styles.note}>Projects are kept in this browser only. Download one to take it elsewhere.</p>
  );
  return (
    <Dialog title="Projects" help="docs/storage.md#autosave" width={42} onClose={onClose} footer={footer}>
      <div className={styles.projects}>
        {failed.map((draft) => (
          <Notice
            key={draft.id}
            tone="error"
            actions={
              <Button icon={Download} onClick={() => downloadProject(draft.work.project)}>
                Download it
              </Button>
            }
          >
            {draft.failure}
          </Notice>
        ))}
        {problem && <Notice tone="error">{problem}</Notice>}
        {isAtRisk && Boolean(entries?.length) && (
          <Notice tone="warning">
            This browser has not agreed to keep these projects for good. It may delete them when it needs room, and
            Safari may do so after a week without a visit. Download those that you must not lose.
          </Notice>
        )}
        {entries?.length === 0 && (
          <Empty icon={LibraryBig} title="No projects yet">
            Whatever you edit or train is saved here by itself.
          </Empty>
        )}
        <ul>
          {entries?.map((entry) => (
            <ProjectRow key={entry.id} entry={entry} isOpen={entry.id === openId} act={act} onOpened={onClose} />
          ))}
        </ul>
      </div>
    </Dialog>
  );
}
