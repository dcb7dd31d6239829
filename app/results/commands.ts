import type { Command } from '../commands/command.ts';
import { showTab } from '../shell/view.ts';

export const COMMANDS = {
  results: { label: 'Show the results', group: 'View', keys: ['4'], run: () => showTab('results') },
} satisfies Record<string, Command>;
