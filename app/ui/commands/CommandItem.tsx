import type { ReactElement } from 'react';
import { MenuItem } from '../Menu.tsx';
import { type Command, shortcutOf } from './command.ts';
import { runCommand } from './registry.ts';

export function CommandItem({ command }: { command: Command }): ReactElement {
  return (
    <MenuItem
      icon={command.icon}
      aside={matchMedia('(any-hover: none)').matches ? undefined : shortcutOf(command)}
      disabled={command.enabled?.() === false}
      onSelect={() => runCommand(command)}
    >
      {command.label}
    </MenuItem>
  );
}
