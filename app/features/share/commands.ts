import { Share2 } from 'lucide-react';
import { latestProject } from '../../state/storage/save-file.ts';
import type { Command } from '../../ui/commands/command.ts';
import { openDialog } from '../../ui/dialogs.tsx';

function share(): void {
  openDialog(async () => {
    const [{ ShareDialog }] = await Promise.all([import('./ShareDialog.tsx'), latestProject()]);
    return ShareDialog;
  });
}

export const COMMANDS = {
  share: { label: 'Share a link…', group: 'File', icon: Share2, keys: ['Shift+S'], run: share },
} satisfies Record<string, Command>;
