import { ExternalLink, SunMoon } from 'lucide-react';
import type { ReactElement } from 'react';
import { COMMANDS as EXAMPLES } from '../features/examples/commands.ts';
import { ExportMenu } from '../features/export/ExportMenu.tsx';
import { ProjectName } from '../features/files/ProjectName.tsx';
import { COMMANDS as HELP } from '../features/help/commands.ts';
import { LessonsButton } from '../features/lessons/LessonsButton.tsx';
import { SaveStatus } from '../features/projects/SaveStatus.tsx';
import { readFragment, writeFragment } from '../features/share/address.ts';
import { COMMANDS as SHARING } from '../features/share/commands.ts';
import { RunBar } from '../features/training/RunBar.tsx';
import { useView } from '../state/view/view.ts';
import { BarButton } from '../ui/BarButton.tsx';
import { IconButton } from '../ui/Button.tsx';
import { pressing } from '../ui/commands/pressing.ts';
import { Guard } from '../ui/Guard.tsx';
import { toggleTheme } from '../ui/theme.ts';
import { COMMANDS } from './commands.ts';
import { FileMenu } from './FileMenu.tsx';
import { RunControls } from './RunControls.tsx';
import styles from './TopBar.module.css';

export function TopBar(): ReactElement {
  const isPresenting = useView((view) => view.isPresenting);
  return (
    <header className={styles.bar}>
      <div className={styles.left}>
        <h1 className={styles.brand} aria-label="Unroll">
          <img src="icon.svg" alt="" />
          <span className={styles.label}>Unroll</span>
        </h1>
        <FileMenu />
        <BarButton icon={EXAMPLES.examples.icon} label="Examples" onClick={EXAMPLES.examples.run} />
        <LessonsButton />
        <ProjectName />
        <SaveStatus />
      </div>
      <RunControls />
      <div className={styles.right}>
        <BarButton icon={SHARING.share.icon} label="Share" onClick={SHARING.share.run} />
        <ExportMenu />
        <IconButton
          icon={COMMANDS.present.icon}
          label={COMMANDS.present.label}
          aria-pressed={isPresenting}
          onClick={COMMANDS.present.run}
        />
        <IconButton icon={SunMoon} label="Switch between light and dark" onClick={toggleTheme} />
        <IconButton icon={HELP.help.icon} label="Help" {...pressing(HELP.help)} />
      </div>
    </header>
  );
}

/** All that an embedded view keeps of the top bar. */
export function EmbeddedBar(): ReactElement {
  const { audience, project } = readFragment(location.hash);
  return (
    <header className={styles.embedded}>
      <h1 className="visually-hidden">Unroll</h1>
      <Guard name="The training controls">
        <RunBar />
      </Guard>
      <a
        href={writeFragment({ ...audience, embedded: false }, project)}
        target="_blank"
        rel="noopener"
        aria-label="Open in Unroll"
        title="Open in Unroll"
      >
        <span>Open in Unroll</span>
        <ExternalLink aria-hidden />
      </a>
    </header>
  );
}
