import { WandSparkles } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { isOffered, showTab } from '../shell/view.ts';

export const COMMANDS = {
  results: { label: 'Show the results', group: 'View', keys: ['4'], run: () => showTab('results') },
  predict: {
    label: 'Predict a new file…',
    group: 'Data',
    icon: WandSparkles,
    enabled: () => isOffered('results'),
    run: async () => (await import('./prediction.ts')).pickFileToPredict(),
  },
} satisfies Record<string, Command>;
