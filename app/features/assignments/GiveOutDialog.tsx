import { ArrowLeft, Download } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { saveWithProject } from '../../../engine/assignments/files.ts';
import { quote } from '../../../engine/errors.ts';
import { packLink } from '../../../engine/files/link.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { download } from '../../ui/files.ts';
import { Notice } from '../../ui/layout.tsx';
import { isThisComputer } from '../share/address.ts';
import { CopyBox } from '../share/CopyBox.tsx';
import { linkTo } from './address.ts';
import styles from './assignments.module.css';
import type { Kept } from './shelf.ts';

export function GiveOutDialog({ kept, onBack, onClose }: DialogProps & { kept: Kept; onBack?(): void }): ReactElement {
  const { title, files } = kept.assignment;
  const text = useMemo(() => saveWithProject(kept.assignment), [kept]);
  const link = useMemo(() => packLink(text), [text]);
  const footer = (
    <>
      {onBack && (
        <Button icon={ArrowLeft} className={styles.first} onClick={onBack}>
          Change it
        </Button>
      )}
      <Button
        look={link ? 'outlined' : 'primary'}
        icon={Download}
        onClick={() => download(`${title}.assignment.json`, text, 'application/json')}
      >
        Save as a file
      </Button>
    </>
  );
  return (
    <Dialog
      title="Give out the assignment"
      help="docs/assignments.md#setting-an-assignment"
      onClose={onClose}
      footer={footer}
    >
      <div className={styles.form}>
        <p>
          <strong>{title}</strong> is ready.{' '}
          {files.length > 0 && `It carries ${files.map(({ name }) => quote(name)).join(' and ')} inside it.`}
        </p>
        {link ? (
          <CopyBox label="Link" text={linkTo(link)} isMain />
        ) : (
          <Notice tone="info">It is too large for a link. Send the file, which students drop on their window.</Notice>
        )}
        {link && isThisComputer(location.hostname) && (
          <Notice tone="info">
            This link opens only on a computer that runs Unroll itself at {location.host}. The file opens anywhere.
          </Notice>
        )}
        <p className="muted">
          To mark it, drop the hand-ins on this window. They are scored on the copy that this browser keeps. Save the
          file as well, so that you can mark elsewhere or after the browser's storage is cleared.
        </p>
      </div>
    </Dialog>
  );
}
