import { PencilLine, ScanSearch } from 'lucide-react';
import { findNode } from '../../../engine/edits/graph.ts';
import type { NodeOf } from '../../../engine/project/schema.ts';
import { isLocked } from '../../state/project/lock.ts';
import { useSelection } from '../../state/project/selection.ts';
import { currentProject, edit } from '../../state/project/store.ts';
import type { Command } from '../../ui/commands/command.ts';
import { openDialog } from '../../ui/dialogs.tsx';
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
