import { Folder } from 'lucide-react';
import type { ReactElement } from 'react';
import { COMMANDS as EXPORT } from '../features/export/commands.ts';
import { COMMANDS } from '../features/files/commands.ts';
import { COMMANDS as STORAGE } from '../features/projects/commands.ts';
import { COMMANDS as RESULTS } from '../features/results/commands.ts';
import { BarButton } from '../ui/BarButton.tsx';
import { CommandItem } from '../ui/commands/CommandItem.tsx';
import { Menu, MenuSeparator } from '../ui/Menu.tsx';

export function FileMenu(): ReactElement {
  return (
    <Menu trigger={<BarButton icon={Folder} label="File" />}>
      <FileItems />
    </Menu>
  );
}

export function FileItems(): ReactElement {
  return (
    <>
      <CommandItem command={COMMANDS.new} />
      <CommandItem command={COMMANDS.open} />
      <CommandItem command={EXPORT.import} />
      <CommandItem command={COMMANDS.save} />
      <MenuSeparator />
      <CommandItem command={RESULTS.predict} />
      <MenuSeparator />
      <CommandItem command={STORAGE.projects} />
    </>
  );
}
