import type { ReactElement } from 'react';
import { Canvas } from '../features/editor/Canvas.tsx';
import { Palette } from '../features/palette/Palette.tsx';
import { SettingsPanel } from '../features/settings/SettingsPanel.tsx';
import { useSides } from '../state/view/room.ts';
import { useView } from '../state/view/view.ts';
import { Guard } from '../ui/Guard.tsx';
import { ToastList } from '../ui/ToastList.tsx';
import { useArrangement } from './arrangement.ts';
import { LowerPanel } from './LowerPanel.tsx';
import styles from './shell.module.css';

// Made once, so that changing tabs or dragging the splitter does not render them again.
const PALETTE = <Palette />;
const CANVAS = <Canvas />;
const SETTINGS = <SettingsPanel />;

/** The canvas with its two side panels, and the lower panel. A covered canvas keeps its size, which its commands need. */
export function Studio(): ReactElement {
  const sides = useSides();
  const split = useView((view) => view.split);
  const { panels, alone } = useArrangement();
  const isSplit = !alone && panels.length > 0;
  const hasGraph = !alone || alone === 'graph';
  return (
    <div
      className={styles.studio}
      data-alone={alone}
      style={isSplit ? { gridTemplateRows: `minmax(0, 1fr) ${split * 100}dvh` } : undefined}
    >
      <div className={styles.workbench}>
        <section className={styles.palette} aria-label="Palette" hidden={!sides.palette || !hasGraph}>
          <Guard name="The palette">{PALETTE}</Guard>
        </section>
        <section id="graph" className={styles.canvas} aria-label="Graph" inert={!hasGraph}>
          <Guard name="The canvas">{CANVAS}</Guard>
        </section>
        <section
          id="settings"
          className={styles.settings}
          aria-label="Settings"
          hidden={alone ? alone !== 'settings' : !sides.settings}
        >
          <Guard name="The settings panel">{SETTINGS}</Guard>
        </section>
      </div>
      <LowerPanel />
      <ToastList className={styles.messages} />
    </div>
  );
}
