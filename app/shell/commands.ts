import { Presentation, SunMoon } from 'lucide-react';
import { togglePresenting, toggleSide } from '../state/view/room.ts';
import type { Command } from '../ui/commands/command.ts';
import { toggleTheme } from '../ui/theme.ts';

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
} satisfies Record<string, Command>;
