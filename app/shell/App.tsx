import { type ReactElement, useEffect } from 'react';
import { Canvas } from '../features/editor/Canvas.tsx';
import { LessonDock } from '../features/lessons/LessonDock.tsx';
import { Palette } from '../features/palette/Palette.tsx';
import { SettingsPanel } from '../features/settings/SettingsPanel.tsx';
import { IS_EMBEDDED } from '../features/share/arrival.ts';
import { useSides } from '../state/view/room.ts';
import { handleShortcut } from '../ui/commands/registry.ts';
import { DialogHost } from '../ui/dialogs.tsx';
import { Guard } from '../ui/Guard.tsx';
import { ToastList } from '../ui/ToastList.tsx';
import { LowerPanel } from './LowerPanel.tsx';
import styles from './shell.module.css';
import { EmbeddedBar, TopBar } from './TopBar.tsx';

export function App(): ReactElement {
  const sides = useSides();
  useEffect(() => {
    addEventListener('keydown', handleShortcut);
    return () => removeEventListener('keydown', handleShortcut);
  }, []);
  return (
    <div className={styles.app}>
      {IS_EMBEDDED ? <EmbeddedBar /> : <TopBar />}
      <main className={styles.main}>
        {!IS_EMBEDDED && <LessonDock />}
        <div className={styles.studio}>
          <div className={styles.workbench}>
            <section className={styles.palette} aria-label="Palette" hidden={!sides.palette}>
              <Guard name="The palette">
                <Palette />
              </Guard>
            </section>
            <section className={styles.canvas} aria-label="Graph">
              <Guard name="The canvas">
                <Canvas />
              </Guard>
            </section>
            <section className={styles.settings} aria-label="Settings" hidden={!sides.settings}>
              <Guard name="The settings panel">
                <SettingsPanel />
              </Guard>
            </section>
          </div>
          <LowerPanel />
        </div>
      </main>
      <DialogHost />
      <ToastList />
    </div>
  );
}
