import { ChartLine } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';

export const training: Feature = {
  commands: Object.values(COMMANDS),
  panel: {
    id: 'training',
    label: 'Training',
    icon: ChartLine,
    key: 2,
    command: 'Show training',
    help: () => 'docs/training.md',
    View: lazy(async () => ({ default: (await import('./TrainingPanel.tsx')).TrainingPanel })),
  },
};
