import { ChevronLeft, ChevronRight, Play, ZoomIn, ZoomOut } from 'lucide-react';
import type { Command } from '../../ui/commands/command.ts';
import { nudgeCursor, togglePlaying } from './cursor.ts';
import { zoomBy } from './zoom.ts';

const group = 'Inspector';

export const COMMANDS = {
  play: { label: 'Play or stop the time cursor', group, icon: Play, keys: ['P'], run: togglePlaying },
  earlier: { label: 'One timestep back', group, icon: ChevronLeft, keys: [','], run: () => nudgeCursor(-1) },
  later: { label: 'One timestep forward', group, icon: ChevronRight, keys: ['.'], run: () => nudgeCursor(1) },
  zoomIn: { label: 'Zoom in on time', group, icon: ZoomIn, keys: [']'], run: () => zoomBy(0.5) },
  zoomOut: { label: 'Zoom out of time', group, icon: ZoomOut, keys: ['['], run: () => zoomBy(2) },
} satisfies Record<string, Command>;
