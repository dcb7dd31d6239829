import { Download } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { plural, quote } from '../../../engine/errors.ts';
import { encodeLink } from '../../../engine/files/link.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { useLock } from '../../state/project/lock.ts';
import { nameOf } from '../../state/project/read.ts';
import { currentProject } from '../../state/project/store.ts';
import { downloadProject } from '../../state/storage/save-file.ts';
import { withoutLearning } from '../../state/training/controls.ts';
import { useView } from '../../state/view/view.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { CheckField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/layout.tsx';
import { Slot } from '../common/slots.tsx';
import { embedCode, isThisComputer, PANELS, type Panel, writeFragment } from './address.ts';
import { CopyBox } from './CopyBox.tsx';
import styles from './share.module.css';

const PANEL_NAMES: Record<Panel, string> = {
  palette: 'Palette',
  settings: 'Settings',
  inspect: 'Inspect',
  training: 'Training',
  data: 'Data',
  results: 'Results',
};

function fileNames({ data }: Project): string[] {
  const names = [data?.source?.type === 'file' ? data.source.name : undefined, data?.testFile?.name];
  return names.filter((name) => name !== undefined);
}

export function ShareDialog({ onClose }: DialogProps): ReactElement {
  // Taken once, so that the link holds still while training goes on.
  const [project] = useState(currentProject);
  const trained = useMemo(() => project.weights && encodeLink(project), [project]);
  const untrained = useMemo(() => encodeLink(withoutLearning(project)), [project]);
  const [wantsWeights, setWantsWeights] = useState(true);
  const wasLocked = useLock((lock) => lock.locked);
  const [locked, setLocked] = useState(wasLocked);
  const [hidden, setHidden] = useState(useView.getState().hidden);

  const hasWeights = wantsWeights && trained !== undefined;
  const text = hasWeights ? trained : untrained;
  const linkFor = (embedded: boolean): string =>
    new URL(writeFragment({ locked, hidden, embedded }, text), location.href).href;
  const files = fileNames(project);
  const fileButton = (
    <Button icon={Download} onClick={() => downloadProject(project)}>
      Download the project file
    </Button>
  );

  return (
    <Dialog
      title="Share"
      help="docs/classroom.md#share-links"
      onClose={onClose}
      footer={<Slot name="setAssignment" props={{}} />}
    >
      <div className={styles.share}>
        {text === undefined ? (
          <Notice tone="warning" actions={fileButton}>
            This project is too large for a link, even without its weights. Send it as a file.
          </Notice>
        ) : (
          <section>
            <p className="muted">The link itself holds the graph, settings and seed. Nothing is uploaded.</p>
            <CopyBox label="Link" text={linkFor(false)} isMain />
            <div className={styles.row}>
              {trained && (
                <CheckField label="Include the trained weights" value={wantsWeights} onChange={setWantsWeights} />
              )}
              <span className={styles.length}>{plural(linkFor(false).length, 'character')}</span>
            </div>
            {isThisComputer(location.hostname) && (
              <Notice tone="info">
                This link opens only on a computer that runs Unroll itself at {location.host}. For a class, start it
                with <code>unroll serve --host 0.0.0.0</code>, open the network address that it prints, and share from
                there. Save this project to a file to take it along.
              </Notice>
            )}
            {project.weights && !trained && (
              <Notice tone="warning" actions={fileButton}>
                The weights are too large for a link, so this one opens the model untrained. A file holds them all.
              </Notice>
            )}
          </section>
        )}
        {files.length > 0 && (
          <Notice tone="warning">
            Your data does not travel with the project. Send {files.map(quote).join(' and ')} as well.
          </Notice>
        )}
        {text !== undefined && (
          <>
            <section>
              <h3>For a class</h3>
              <CheckField
                label="Lock the graph and its data"
                value={locked}
                disabled={wasLocked}
                onChange={setLocked}
              />
              <fieldset className={styles.row}>
                <legend className="muted">Panels to show</legend>
                {PANELS.map((panel) => (
                  <CheckField
                    key={panel}
                    label={PANEL_NAMES[panel]}
                    value={!hidden.includes(panel)}
                    onChange={(isShown) =>
                      setHidden(PANELS.filter((each) => (each === panel ? !isShown : hidden.includes(each))))
                    }
                  />
                ))}
              </fieldset>
            </section>
            <section>
              <h3>In a page of your own</h3>
              <p className="muted">The same view without the menus. It saves nothing on the reader's computer.</p>
              <CopyBox label="Embed code" text={embedCode(linkFor(true), nameOf(project))} />
            </section>
          </>
        )}
      </div>
    </Dialog>
  );
}
