import { FileOutput } from 'lucide-react';
import type { ReactElement } from 'react';
import { BarButton } from '../../ui/BarButton.tsx';
import { runCommand } from '../../ui/commands/registry.ts';
import { Menu, MenuItem, MenuSeparator } from '../../ui/Menu.tsx';
import { COMMANDS, type ExplainedCommand } from './commands.ts';
import styles from './export.module.css';

export function ExportMenu(): ReactElement {
  return (
    <Menu trigger={<BarButton icon={FileOutput} label="Export" />}>
      <ExportItems />
      <MenuSeparator />
      <ExplainedItem command={COMMANDS.import} />
    </Menu>
  );
}

export function ExportItems(): ReactElement {
  return (
    <>
      <ExplainedItem command={COMMANDS.json} />
      <ExplainedItem command={COMMANDS.js} />
      <ExplainedItem command={COMMANDS.onnx} />
      <ExplainedItem command={COMMANDS.onnxSequence} />
      <ExplainedItem command={COMMANDS.c} />
      <ExplainedItem command={COMMANDS.pytorch} />
    </>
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
