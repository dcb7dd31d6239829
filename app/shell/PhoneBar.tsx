import { Menu as MenuIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { COMMANDS as EDITOR } from '../features/editor/commands.ts';
import { COMMANDS as EXAMPLES } from '../features/examples/commands.ts';
import { ExportItems } from '../features/export/ExportMenu.tsx';
import { ProjectName } from '../features/files/ProjectName.tsx';
import { COMMANDS as HELP } from '../features/help/commands.ts';
import { LessonsButton } from '../features/lessons/LessonsButton.tsx';
import { SaveStatus } from '../features/projects/SaveStatus.tsx';
import { COMMANDS as SHARING } from '../features/share/commands.ts';
import { BarButton } from '../ui/BarButton.tsx';
import { CommandItem } from '../ui/commands/CommandItem.tsx';
import { Menu, MenuHeading, MenuSeparator } from '../ui/Menu.tsx';
import { COMMANDS } from './commands.ts';
import { FileItems } from './FileMenu.tsx';
import { EXPLAIN } from './help.ts';
import { RunControls } from './RunControls.tsx';
import styles from './TopBar.module.css';

/** The top bar of a phone. It keeps the lessons and training in sight, and the rest in one menu. */
export function PhoneBar(): ReactElement {
  return (
    <header className={styles.phone}>
      <div className={styles.left}>
        <h1 className={styles.brand}>
          <img src="icon.svg" alt="Unroll" />
        </h1>
        <ProjectName />
        <SaveStatus />
        <LessonsButton />
        <Menu trigger={<BarButton icon={MenuIcon} label="Menu" />}>
          <CommandItem command={EXAMPLES.examples} />
          <CommandItem command={SHARING.share} />
          <CommandItem command={COMMANDS.theme} />
          <CommandItem command={EDITOR.palette} />
          <CommandItem command={HELP.help} />
          <CommandItem command={EXPLAIN} />
          <MenuSeparator />
          <FileItems />
          <MenuSeparator />
          <MenuHeading>Export</MenuHeading>
          <ExportItems />
        </Menu>
      </div>
      <RunControls />
    </header>
  );
}
