import { Maximize2, Presentation, SunMoon } from 'lucide-react';
import { toggleMaximised, togglePresenting, toggleSide } from '../state/view/room.ts';
import { useView } from '../state/view/view.ts';
import type { Command } from '../ui/commands/command.ts';
import { toggleTheme } from '../ui/theme.ts';

export const COMMANDS = {
  theme: { label: 'Switch between light and dark', group: 'View', icon: SunMoon, run: toggleTheme },
  present: { label: 'Presentation mode', group: 'View', icon: Presentation, keys: ['Shift+F'], run: togglePresenting },
  maximise: {
    label: 'Maximise the lower panel',
    group: 'View',
    icon: Maximize2,
    keys: ['Shift+M'],
    run: toggleMaximised,
  },
  back: {
    label: 'Back to the usual layout',
    group: 'View',
    keys: ['Escape'],
    enabled: () => useView.getState().isMaximised || useView.getState().isPresenting,
    run: () => (useView.getState().isMaximised ? toggleMaximised() : togglePresenting()),
  },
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
