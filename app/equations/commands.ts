import { PencilLine, ScanSearch } from 'lucide-react';
import type { NodeOf } from '../../engine/project/schema.ts';
import type { Command } from '../commands/command.ts';
import { isLocked } from '../editor/lock.ts';
import { findNode } from '../project/edits.ts';
import { useSelection } from '../project/selection.ts';
import { currentProject, edit } from '../project/store.ts';
import { openDialog } from '../shell/dialogs.tsx';
import { copyCell, isOwnCell } from './own-cells.ts';

function selectedCell(): NodeOf<'cell'> | undefined {
  const { nodes } = useSelection.getState();
  const node = nodes.length === 1 ? findNode(currentProject(), nodes[0]) : undefined;
  return node?.type === 'cell' ? node : undefined;
}

export const COMMANDS = {
  editEquations: {
    label: 'Edit equations',
    group: 'Cell',
    icon: PencilLine,
    enabled: () => selectedCell() !== undefined && !isLocked(),
    run() {
      const node = selectedCell();
      if (node && !isOwnCell(currentProject(), node.cell)) edit((project) => copyCell(project, node));
      openDialog(async () => (await import('./EquationsDialog.tsx')).EquationsDialog);
    },
  },
  lookInside: {
    label: 'Look inside',
    group: 'Cell',
    icon: ScanSearch,
    enabled: () => selectedCell() !== undefined,
    run: () => openDialog(async () => (await import('./LookInsideDialog.tsx')).LookInsideDialog),
  },
} satisfies Record<string, Command>;
