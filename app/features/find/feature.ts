import { Sparkles } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';
import { FindButton } from './FindButton.tsx';
import { followProjects } from './follow.ts';

export const find: Feature = {
  commands: Object.values(COMMANDS),
  panel: {
    id: 'find',
    label: 'Find',
    icon: Sparkles,
    key: 5,
    command: 'Show the search for a model',
    help: () => 'docs/finding.md#in-the-app',
    isOnRequest: true,
    View: lazy(async () => ({ default: (await import('./FindPanel.tsx')).FindPanel })),
  },
  fills: { findModel: FindButton },
  start: followProjects,
};
