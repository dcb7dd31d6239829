import { Copy, Download, FileWarning, Trash2, Workflow } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { plural } from '../../../engine/errors.ts';
import { deleteStored, downloadStored, duplicateStored, type Entry, openStored } from '../../state/storage/projects.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import styles from './projects.module.css';

interface ProjectRowProps {
  entry: Entry;
  isOpen: boolean;
  /** Runs an action, shows what went wrong, and lists the projects again. */
  act(action: () => Promise<void>): void;
  onOpened(): void;
}

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function describe({ condition, summary }: Entry): string {
  if (condition === 'newer') return 'Saved by a newer Unroll. Update to open it.';
  if (condition === 'damaged' || !summary) return 'Damaged and set aside. It can still be downloaded.';
  const { savedAt, nodes, hasWeights, fileNames } = summary;
  return [WHEN.format(savedAt), plural(nodes, 'node'), ...(hasWeights ? ['with weights'] : []), ...fileNames].join(
    ' · ',
  );
}

export function ProjectRow({ entry, isOpen, act, onOpened }: ProjectRowProps): ReactElement {
  const { id, name, condition } = entry;
  const [isAsking, setAsking] = useState(false);
  const isSound = condition === 'sound';
  const Icon = isSound ? Workflow : FileWarning;
  const open = (): void => (isOpen ? onOpened() : act(() => openStored(id).then(onOpened)));
  return (
    <li className={styles.row} data-condition={condition} aria-label={name}>
      <button type="button" className={styles.open} aria-current={isOpen} onClick={open}>
        <span className={styles.icon}>
          <Icon aria-hidden />
        </span>
        <span className={styles.text}>
          <strong>{name}</strong>
          <small>{describe(entry)}</small>
        </span>
        {isOpen && <span className={styles.badge}>Open now</span>}
      </button>
      {isAsking ? (
        <>
          <Button key="delete" className={styles.danger} onClick={() => act(() => deleteStored(id))}>
            Delete for good
          </Button>
          <Button key="keep" autoFocus onClick={() => setAsking(false)}>
            Keep
          </Button>
        </>
      ) : (
        <>
          <IconButton
            icon={Copy}
            label="Duplicate"
            disabled={!isSound}
            onClick={() => act(() => duplicateStored(id))}
          />
          <IconButton icon={Download} label="Download" onClick={() => act(() => downloadStored(id))} />
          <IconButton icon={Trash2} label="Delete" onClick={() => setAsking(true)} />
        </>
      )}
    </li>
  );
}
