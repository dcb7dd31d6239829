import { type ReactElement, useEffect } from 'react';
import { handleShortcut } from '../commands/registry.ts';
import { Canvas } from '../editor/Canvas.tsx';
import { Palette } from '../palette/Palette.tsx';
import { SettingsPanel } from '../settings/SettingsPanel.tsx';
import { Guard } from '../ui/Guard.tsx';
import { ToastList } from '../ui/ToastList.tsx';
import { DialogHost } from './dialogs.tsx';
import { LowerPanel } from './LowerPanel.tsx';
import styles from './shell.module.css';
import { TopBar } from './TopBar.tsx';

export function App(): ReactElement {
  useEffect(() => {
    addEventListener('keydown', handleShortcut);
    return () => removeEventListener('keydown', handleShortcut);
  }, []);
  return (
    <div className={styles.app}>
      <TopBar />
      <main className={styles.main}>
        <div className={styles.workbench}>
          <section className={styles.palette} aria-label="Palette">
            <Guard name="The palette">
              <Palette />
            </Guard>
          </section>
          <section className={styles.canvas} aria-label="Graph">
            <Guard name="The canvas">
              <Canvas />
            </Guard>
          </section>
          <section className={styles.settings} aria-label="Settings">
            <Guard name="The settings panel">
              <SettingsPanel />
            </Guard>
          </section>
        </div>
        <LowerPanel />
      </main>
      <DialogHost />
      <ToastList />
    </div>
  );
}
