import { Check, Ellipsis, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { useAutosave } from '../../state/storage/autosave.ts';
import { Button } from '../../ui/Button.tsx';
import { COMMANDS } from './commands.ts';
import styles from './SaveStatus.module.css';

const LOOKS = {
  untouched: { icon: Check, label: 'Unchanged', hint: 'Nothing to save yet' },
  saving: { icon: Ellipsis, label: 'Saving', hint: 'Saving in this browser' },
  saved: { icon: Check, label: 'Saved', hint: 'Saved in this browser' },
  failed: { icon: TriangleAlert, label: 'Not saved', hint: 'Not saved: download your work to keep it' },
};

export function SaveStatus(): ReactElement {
  const status = useAutosave(({ status, failed }) => (failed.length > 0 ? 'failed' : status));
  const { icon, label, hint } = LOOKS[status];
  return (
    <Button
      look="quiet"
      icon={icon}
      className={styles.status}
      data-save-status={status}
      aria-label={hint}
      title={hint}
      onClick={COMMANDS.projects.run}
    >
      <span>{label}</span>
    </Button>
  );
}
