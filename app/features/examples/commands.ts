import { LayoutGrid } from 'lucide-react';
import type { Command } from '../../ui/commands/command.ts';
import { openDialog } from '../../ui/dialogs.tsx';

export const COMMANDS = {
  examples: {
    label: 'Examples…',
    group: 'File',
    icon: LayoutGrid,
    keys: ['Shift+E'],
    run: () => openDialog(async () => (await import('./Gallery.tsx')).Gallery),
  },
} satisfies Record<string, Command>;
