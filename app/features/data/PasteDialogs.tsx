import { type ReactElement, useState } from 'react';
import { messageOf } from '../../../engine/errors.ts';
import { currentProject } from '../../state/project/store.ts';
import { showTab } from '../../state/view/view.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { Notice } from '../../ui/layout.tsx';
import { chooseBuiltIn, loadPasted, taskOf } from './actions.ts';
import styles from './data.module.css';

interface PasteDialogProps extends DialogProps {
  title: string;
  label: string;
  action: string;
  initial?: string;
  /** May throw, which keeps the dialog open with the message. */
  onSubmit(text: string): void;
}

function PasteDialog({ title, label, action, initial = '', onSubmit, onClose }: PasteDialogProps): ReactElement {
  const [text, setText] = useState(initial);
  const [problem, setProblem] = useState<string>();
  const submit = (): void => {
    try {
      onSubmit(text);
      onClose();
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  const footer = (
    <Button look="primary" disabled={text.trim() === ''} onClick={submit}>
      {action}
    </Button>
  );
  return (
    <Dialog title={title} onClose={onClose} footer={footer}>
      <label className={styles.paste}>
        <span className="muted">{label}</span>
        <textarea
          data-autofocus
          rows={14}
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      </label>
      {problem && <Notice tone="error">{problem}</Notice>}
    </Dialog>
  );
}

export function PasteTableDialog({ onClose }: DialogProps): ReactElement {
  return (
    <PasteDialog
      title="Paste a table"
      label="Cells from a spreadsheet, or CSV, with one row for each timestep."
      action="Use this table"
      onSubmit={loadPasted}
      onClose={onClose}
    />
  );
}

export function PasteTextDialog({ onClose }: DialogProps): ReactElement {
  const source = currentProject().data?.source;
  const submit = (text: string): void => {
    taskOf({ type: 'text', text });
    showTab('data');
    void chooseBuiltIn({ type: 'text', text });
  };
  return (
    <PasteDialog
      title="Next-character prediction"
      label="A text to learn from: a few pages work well. It is saved in the project."
      action="Use this text"
      initial={source?.type === 'text' ? source.text : ''}
      onSubmit={submit}
      onClose={onClose}
    />
  );
}
