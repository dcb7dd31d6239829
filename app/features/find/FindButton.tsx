import type { ReactElement } from 'react';
import { useData } from '../../state/data/store.ts';
import { useLock } from '../../state/project/lock.ts';
import { Button } from '../../ui/Button.tsx';
import { notifyError } from '../../ui/toasts.ts';
import { COMMANDS, canSearch } from './commands.ts';

/** The way in from other panels. */
export function FindButton({ isPrimary }: { isPrimary?: boolean }): ReactElement | undefined {
  useLock();
  const { icon, label, run } = COMMANDS.find;
  if (!useData(canSearch)) return undefined;
  return (
    <Button
      look={isPrimary ? 'primary' : 'outlined'}
      icon={icon}
      title="Tries many models on this data, and puts the best on the canvas, trained"
      onClick={() => run().catch(notifyError)}
    >
      {label}
    </Button>
  );
}
