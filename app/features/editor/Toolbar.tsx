import { Ellipsis, LassoSelect, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { useLock } from '../../state/project/lock.ts';
import { useSelection } from '../../state/project/selection.ts';
import { useProject } from '../../state/project/store.ts';
import { useIsPhone } from '../../state/view/room.ts';
import { IconButton } from '../../ui/Button.tsx';
import { CommandItem } from '../../ui/commands/CommandItem.tsx';
import { type Command, shortcutOf } from '../../ui/commands/command.ts';
import { runCommand } from '../../ui/commands/registry.ts';
import { Menu, MenuSeparator } from '../../ui/Menu.tsx';
import styles from './canvas.module.css';
import { COMMANDS } from './commands.ts';
import { useGesture } from './gesture.ts';
import { COMMANDS as HISTORY } from './history-commands.ts';
import { SideToggle } from './SideToggle.tsx';

export function Toolbar(): ReactElement {
  // Whether a command is enabled depends on the history, the graph, the selection and the lock.
  useProject(({ past }) => past);
  useProject(({ analysis }) => analysis);
  useSelection();
  const { locked } = useLock();
  const selectsSeveral = useGesture((gesture) => gesture.selectsSeveral);
  // A phone zooms by pinching, has no keyboard, and keeps the settings in a tab.
  const isPhone = useIsPhone();
  const aids = isPhone ? [COMMANDS.fit] : [COMMANDS.zoomOut, COMMANDS.zoomIn, COMMANDS.fit, COMMANDS.palette];
  return (
    <div className={styles.toolbar}>
      <div className={styles.group}>
        <SideToggle side="palette" />
        {!locked && <CommandButton command={COMMANDS.add} />}
        <CommandButton command={HISTORY.undo} />
        <CommandButton command={HISTORY.redo} />
        {!locked && (
          <>
            <CommandButton command={COMMANDS.remove} />
            <CommandButton command={COMMANDS.layout} />
            <IconButton
              icon={LassoSelect}
              label="Select several"
              aria-pressed={selectsSeveral}
              onClick={() => useGesture.setState({ selectsSeveral: !selectsSeveral })}
            />
          </>
        )}
        <Menu trigger={<IconButton icon={Ellipsis} label="More graph actions" />}>
          {[COMMANDS.cut, COMMANDS.copy, COMMANDS.paste, COMMANDS.duplicate, COMMANDS.selectAll].map((command) => (
            <CommandItem key={command.label} command={command} />
          ))}
          <MenuSeparator />
          {[COMMANDS.group, COMMANDS.ungroup, COMMANDS.collapse, COMMANDS.note].map((command) => (
            <CommandItem key={command.label} command={command} />
          ))}
          <MenuSeparator />
          <CommandItem command={COMMANDS.svg} />
          <CommandItem command={COMMANDS.png} />
          <MenuSeparator />
          <CommandItem command={COMMANDS.help} />
        </Menu>
      </div>
      <div className={styles.group}>
        {aids.map((command) => (
          <CommandButton key={command.label} command={command} />
        ))}
        {!isPhone && <SideToggle side="settings" />}
      </div>
    </div>
  );
}

function CommandButton({ command }: { command: Command & { icon: LucideIcon } }): ReactElement {
  return (
    <IconButton
      icon={command.icon}
      label={command.label}
      title={`${command.label} (${shortcutOf(command)})`}
      disabled={command.enabled?.() === false}
      onClick={() => runCommand(command)}
    />
  );
}
