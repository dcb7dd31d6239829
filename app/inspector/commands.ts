import { ChevronLeft, ChevronRight, Play } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { nudgeCursor, togglePlaying } from './cursor.ts';

const group = 'Inspector';

export const COMMANDS = {
  play: { label: 'Play or stop the time cursor', group, icon: Play, keys: ['P'], run: togglePlaying },
  earlier: { label: 'One timestep back', group, icon: ChevronLeft, keys: [','], run: () => nudgeCursor(-1) },
  later: { label: 'One timestep forward', group, icon: ChevronRight, keys: ['.'], run: () => nudgeCursor(1) },
} satisfies Record<string, Command>;
