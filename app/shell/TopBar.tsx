import { SunMoon } from 'lucide-react';
import type { ReactElement } from 'react';
import { COMMANDS as EXAMPLES } from '../examples/commands.ts';
import { ExportMenu } from '../files/ExportMenu.tsx';
import { FileMenu } from '../files/FileMenu.tsx';
import { ProjectName } from '../files/ProjectName.tsx';
import { SaveStatus } from '../storage/SaveStatus.tsx';
import { RunBar } from '../training/RunBar.tsx';
import { IconButton } from '../ui/Button.tsx';
import { Guard } from '../ui/Guard.tsx';
import { toggleTheme } from '../ui/theme.ts';
import { BarButton } from './BarButton.tsx';
import styles from './TopBar.module.css';

export function TopBar(): ReactElement {
  return (
    <header className={styles.bar}>
      <div className={styles.left}>
        <h1 className={styles.brand} aria-label="Unroll">
          <img src="icon.svg" alt="" />
          <span className={styles.label}>Unroll</span>
        </h1>
        <FileMenu />
        <BarButton icon={EXAMPLES.examples.icon} label="Examples" onClick={EXAMPLES.examples.run} />
        <ProjectName />
        <SaveStatus />
      </div>
      <div className={styles.run}>
        <Guard name="The training controls">
          <RunBar />
        </Guard>
      </div>
      <div className={styles.right}>
        <ExportMenu />
        <IconButton icon={SunMoon} label="Switch between light and dark" onClick={toggleTheme} />
      </div>
    </header>
  );
}
