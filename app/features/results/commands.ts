import { WandSparkles } from 'lucide-react';
import { isOffered } from '../../state/view/view.ts';
import type { Command } from '../../ui/commands/command.ts';

export const COMMANDS = {
  predict: {
    label: 'Predict a new file…',
    group: 'Data',
    icon: WandSparkles,
    enabled: () => isOffered('results'),
    run: async () => (await import('./prediction.ts')).pickFileToPredict(),
  },
} satisfies Record<string, Command>;
