import { ClipboardPaste, FileUp, Type } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { isLocked } from '../editor/lock.ts';
import { openDialog } from '../shell/dialogs.tsx';
import { listenForData } from './intake.ts';

export const COMMANDS = {
  open: {
    label: 'Open a data file…',
    group: 'Data',
    icon: FileUp,
    enabled: () => !isLocked(),
    run: async () => (await import('./actions.ts')).pickData(),
  },
  paste: {
    label: 'Paste a table…',
    group: 'Data',
    icon: ClipboardPaste,
    enabled: () => !isLocked(),
    run: () => openDialog(async () => (await import('./PasteDialogs.tsx')).PasteTableDialog),
  },
  text: {
    label: 'Predict the next character of a text…',
    group: 'Data',
    icon: Type,
    enabled: () => !isLocked(),
    run: () => openDialog(async () => (await import('./PasteDialogs.tsx')).PasteTextDialog),
  },
} satisfies Record<string, Command>;

// Dropping and pasting are the gestures for the same commands.
listenForData();
