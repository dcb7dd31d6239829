import { FileOutput } from 'lucide-react';
import type { ReactElement } from 'react';
import { runCommand } from '../commands/registry.ts';
import { COMMANDS, type ExplainedCommand } from '../export/commands.ts';
import styles from '../export/export.module.css';
import { BarButton } from '../shell/BarButton.tsx';
import { Menu, MenuItem, MenuSeparator } from '../ui/Menu.tsx';

export function ExportMenu(): ReactElement {
  return (
    <Menu trigger={<BarButton icon={FileOutput} label="Export" />}>
      <ExplainedItem command={COMMANDS.json} />
      <ExplainedItem command={COMMANDS.js} />
      <ExplainedItem command={COMMANDS.onnx} />
      <ExplainedItem command={COMMANDS.pytorch} />
      <MenuSeparator />
      <ExplainedItem command={COMMANDS.import} />
    </Menu>
  );
}

function ExplainedItem({ command }: { command: ExplainedCommand }): ReactElement {
  return (
    <MenuItem icon={command.icon} onSelect={() => runCommand(command)}>
      <span className={styles.explained}>
        {command.label} <small>{command.purpose}</small>
      </span>
    </MenuItem>
  );
}
