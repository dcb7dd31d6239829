import { ClipboardPaste, FileUp, Type } from 'lucide-react';
import { isDataLocked } from '../../state/project/lock.ts';
import type { Command } from '../../ui/commands/command.ts';
import { openDialog } from '../../ui/dialogs.tsx';

export const COMMANDS = {
  open: {
    label: 'Open a data file…',
    group: 'Data',
    icon: FileUp,
    enabled: () => !isDataLocked(),
    run: async () => (await import('./actions.ts')).pickData(),
  },
  paste: {
    label: 'Paste a table…',
    group: 'Data',
    icon: ClipboardPaste,
    enabled: () => !isDataLocked(),
    run: () => openDialog(async () => (await import('./PasteDialogs.tsx')).PasteTableDialog),
  },
  text: {
    label: 'Predict the next character of a text…',
    group: 'Data',
    icon: Type,
    enabled: () => !isDataLocked(),
    run: () => openDialog(async () => (await import('./PasteDialogs.tsx')).PasteTextDialog),
  },
} satisfies Record<string, Command>;
