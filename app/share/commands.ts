import { Share2 } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { latestProject } from '../files/save.ts';
import { openDialog } from '../shell/dialogs.tsx';

function share(): void {
  openDialog(async () => {
    const [{ ShareDialog }] = await Promise.all([import('./ShareDialog.tsx'), latestProject()]);
    return ShareDialog;
  });
}

export const COMMANDS = {
  share: { label: 'Share a link…', group: 'File', icon: Share2, keys: ['Shift+S'], run: share },
} satisfies Record<string, Command>;
