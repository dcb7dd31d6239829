import { Folder } from 'lucide-react';
import type { ReactElement } from 'react';
import { CommandItem } from '../commands/CommandItem.tsx';
import { BarButton } from '../shell/BarButton.tsx';
import { Menu } from '../ui/Menu.tsx';
import { COMMANDS } from './commands.ts';

export function FileMenu(): ReactElement {
  return (
    <Menu trigger={<BarButton icon={Folder} label="File" />}>
      <CommandItem command={COMMANDS.new} />
      <CommandItem command={COMMANDS.open} />
      <CommandItem command={COMMANDS.save} />
    </Menu>
  );
}
