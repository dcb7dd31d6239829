import { ClipboardCheck } from 'lucide-react';
import { lazy } from 'react';
import { useResultsView, type ViewName } from '../../state/results/store.ts';
import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';

const SECTIONS: Partial<Record<ViewName, string>> = {
  confusion: 'docs/results.md#classes-and-text',
  text: 'docs/results.md#classes-and-text',
  forecast: 'docs/results.md#forecasts',
  predict: 'docs/predicting.md',
  runs: 'docs/results.md#runs',
  compare: 'docs/results.md#compare-cells',
};

export const results: Feature = {
  commands: Object.values(COMMANDS),
  panel: {
    id: 'results',
    label: 'Results',
    icon: ClipboardCheck,
    key: 4,
    command: 'Show the results',
    help: () => SECTIONS[useResultsView.getState().view ?? 'prediction'] ?? 'docs/results.md',
    View: lazy(async () => ({ default: (await import('./ResultsPanel.tsx')).ResultsPanel })),
  },
};
