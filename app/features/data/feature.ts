import { Table2 } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';
import { listenForData } from './intake.ts';

export const data: Feature = {
  commands: Object.values(COMMANDS),
  panel: {
    id: 'data',
    label: 'Data',
    icon: Table2,
    key: 3,
    command: 'Show the data',
    help: () => 'docs/data.md',
    View: lazy(async () => ({ default: (await import('./DataPanel.tsx')).DataPanel })),
  },
  fills: { dataRemedies: lazy(async () => ({ default: (await import('./Problem.tsx')).RemedyButtons })) },
  start: listenForData,
};
