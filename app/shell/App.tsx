import { type ReactElement, useEffect } from 'react';
import { HelpHost } from '../features/help/HelpHost.tsx';
import { LessonDock } from '../features/lessons/LessonDock.tsx';
import { IS_EMBEDDED } from '../features/share/arrival.ts';
import { useIsPhone } from '../state/view/room.ts';
import { handleShortcut } from '../ui/commands/registry.ts';
import { DialogHost } from '../ui/dialogs.tsx';
import { PhoneBar } from './PhoneBar.tsx';
import { Studio } from './Studio.tsx';
import styles from './shell.module.css';
import { EmbeddedBar, TopBar } from './TopBar.tsx';

export function App(): ReactElement {
  const Bar = useIsPhone() ? PhoneBar : TopBar;
  useEffect(() => {
    addEventListener('keydown', handleShortcut);
    return () => removeEventListener('keydown', handleShortcut);
  }, []);
  return (
    <div className={styles.app}>
      {IS_EMBEDDED ? <EmbeddedBar /> : <Bar />}
      <main className={styles.main}>
        {!IS_EMBEDDED && <LessonDock />}
        <Studio />
      </main>
      <DialogHost />
      <HelpHost />
    </div>
  );
}
