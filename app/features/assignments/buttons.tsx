// The ways in from the Share dialog and from a lesson.
import { Send } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import { notifyError } from '../../ui/toasts.ts';
import { COMMANDS } from './commands.ts';

export function SetButton(): ReactElement {
  const { label, icon, run } = COMMANDS.set;
  return (
    <Button icon={icon} onClick={run}>
      {label}
    </Button>
  );
}

export function HandInButton({ lesson, isIcon }: { lesson: string; isIcon?: boolean }): ReactElement {
  const label = 'Hand in this lesson…';
  const handIn = (): Promise<void> =>
    import('./hand-in.tsx').then(({ handInLesson }) => handInLesson(lesson)).catch(notifyError);
  if (isIcon) return <IconButton icon={Send} label={label} onClick={handIn} />;
  return (
    <Button icon={Send} onClick={handIn}>
      Hand in…
    </Button>
  );
}
