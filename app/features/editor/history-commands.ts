import { Redo2, Undo2 } from 'lucide-react';
import { redo, undo, useProject } from '../../state/project/store.ts';
import type { Command } from '../../ui/commands/command.ts';

export const COMMANDS = {
  undo: {
    label: 'Undo',
    group: 'Edit',
    icon: Undo2,
    keys: ['Mod+Z'],
    enabled: () => useProject.getState().past.length > 0,
    run: undo,
  },
  redo: {
    label: 'Redo',
    group: 'Edit',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    enabled: () => useProject.getState().future.length > 0,
    run: redo,
  },
} satisfies Record<string, Command>;
