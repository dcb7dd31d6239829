import { LibraryBig } from 'lucide-react';
import type { Command } from '../../ui/commands/command.ts';
import { openDialog } from '../../ui/dialogs.tsx';

export const COMMANDS = {
  projects: {
    label: 'Projects…',
    group: 'File',
    icon: LibraryBig,
    keys: ['Shift+P'],
    run: () => openDialog(async () => (await import('./ProjectsDialog.tsx')).ProjectsDialog),
  },
} satisfies Record<string, Command>;
