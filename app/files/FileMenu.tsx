import { Folder } from 'lucide-react';
import type { ReactElement } from 'react';
import { CommandItem } from '../commands/CommandItem.tsx';
import { COMMANDS as EXPORT } from '../export/commands.ts';
import { COMMANDS as RESULTS } from '../results/commands.ts';
import { BarButton } from '../shell/BarButton.tsx';
import { COMMANDS as STORAGE } from '../storage/commands.ts';
import { Menu, MenuSeparator } from '../ui/Menu.tsx';
import { COMMANDS } from './commands.ts';

export function FileMenu(): ReactElement {
  return (
    <Menu trigger={<BarButton icon={Folder} label="File" />}>
      <CommandItem command={COMMANDS.new} />
      <CommandItem command={COMMANDS.open} />
      <CommandItem command={EXPORT.import} />
      <CommandItem command={COMMANDS.save} />
      <MenuSeparator />
      <CommandItem command={RESULTS.predict} />
      <MenuSeparator />
      <CommandItem command={STORAGE.projects} />
    </Menu>
  );
}
