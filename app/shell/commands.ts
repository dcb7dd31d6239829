import { Presentation, SunMoon } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { toggleTheme } from '../ui/theme.ts';
import { togglePresenting, toggleSide } from './room.ts';
import { showTab } from './view.ts';

export const COMMANDS = {
  theme: { label: 'Switch between light and dark', group: 'View', icon: SunMoon, run: toggleTheme },
  present: { label: 'Presentation mode', group: 'View', icon: Presentation, keys: ['Shift+F'], run: togglePresenting },
  palette: {
    label: 'Fold or unfold the left panel',
    group: 'View',
    keys: ['Shift+J'],
    run: () => toggleSide('palette'),
  },
  settings: {
    label: 'Fold or unfold the right panel',
    group: 'View',
    keys: ['Shift+K'],
    run: () => toggleSide('settings'),
  },
  inspect: { label: 'Show the inspector', group: 'View', keys: ['1'], run: () => showTab('inspect') },
  training: { label: 'Show training', group: 'View', keys: ['2'], run: () => showTab('training') },
  data: { label: 'Show the data', group: 'View', keys: ['3'], run: () => showTab('data') },
} satisfies Record<string, Command>;
