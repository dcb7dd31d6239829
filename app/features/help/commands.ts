import { CircleHelp } from 'lucide-react';
import type { Command } from '../../ui/commands/command.ts';
import { showHelp } from '../../ui/help.tsx';

export const COMMANDS = {
  help: { label: 'Help', group: 'Help', icon: CircleHelp, keys: ['F1'], whileTyping: true, run: () => showHelp() },
} satisfies Record<string, Command>;
