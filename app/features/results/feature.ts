import { ClipboardCheck } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';

export const results: Feature = {
  commands: Object.values(COMMANDS),
  panel: {
    id: 'results',
    label: 'Results',
    icon: ClipboardCheck,
    key: 4,
    command: 'Show the results',
    View: lazy(async () => ({ default: (await import('./ResultsPanel.tsx')).ResultsPanel })),
  },
};
