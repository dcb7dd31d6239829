import { ClipboardCheck, ClipboardPen } from 'lucide-react';
import { latestProject } from '../../state/storage/save-file.ts';
import type { Command } from '../../ui/commands/command.ts';
import { openDialog } from '../../ui/dialogs.tsx';

export function setAssignment(): void {
  openDialog(async () => {
    const [{ SetDialog }] = await Promise.all([import('./SetDialog.tsx'), latestProject()]);
    return SetDialog;
  });
}

export function showMarks(): void {
  openDialog(async () => (await import('./MarksDialog.tsx')).MarksDialog);
}

export const COMMANDS = {
  set: { label: 'Set an assignment…', group: 'File', icon: ClipboardPen, run: setAssignment },
  mark: { label: 'Mark hand-ins…', group: 'File', icon: ClipboardCheck, run: showMarks },
} satisfies Record<string, Command>;
