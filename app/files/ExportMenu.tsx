import { FileOutput } from 'lucide-react';
import type { ReactElement } from 'react';
import { CommandItem } from '../commands/CommandItem.tsx';
import { BarButton } from '../shell/BarButton.tsx';
import { Menu } from '../ui/Menu.tsx';
import { COMMANDS } from './commands.ts';

export function ExportMenu(): ReactElement {
  return (
    <Menu trigger={<BarButton icon={FileOutput} label="Export" />}>
      <CommandItem command={COMMANDS.exportJson} />
    </Menu>
  );
}
