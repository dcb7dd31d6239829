import { SunMoon } from 'lucide-react';
import type { ReactElement } from 'react';
import { RunBar } from '../training/RunBar.tsx';
import { IconButton } from '../ui/Button.tsx';
import { Guard } from '../ui/Guard.tsx';
import { toggleTheme } from '../ui/theme.ts';
import styles from './shell.module.css';

export function TopBar(): ReactElement {
  return (
    <header className={styles.bar}>
      <div className={styles.group}>
        <h1 className={styles.brand}>
          <img src="icon.svg" alt="" />
          Unroll
        </h1>
      </div>
      <Guard name="The training controls">
        <RunBar />
      </Guard>
      <div className={styles.group}>
        <IconButton icon={SunMoon} label="Switch between light and dark" onClick={toggleTheme} />
      </div>
    </header>
  );
}
