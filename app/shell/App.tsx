import { type ReactElement, useEffect } from 'react';
import { handleShortcut } from '../commands/registry.ts';
import { Canvas } from '../editor/Canvas.tsx';
import { LessonDock } from '../lessons/LessonDock.tsx';
import { Palette } from '../palette/Palette.tsx';
import { SettingsPanel } from '../settings/SettingsPanel.tsx';
import { IS_EMBEDDED } from '../share/arrival.ts';
import { Guard } from '../ui/Guard.tsx';
import { ToastList } from '../ui/ToastList.tsx';
import { DialogHost } from './dialogs.tsx';
import { LowerPanel } from './LowerPanel.tsx';
import { useSides } from './room.ts';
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
