import { Play, RotateCcw, StepForward } from 'lucide-react';
import { reset, stepOnce, toggleTraining } from '../../state/training/controls.ts';
import type { Command } from '../../ui/commands/command.ts';

export const COMMANDS = {
  train: { label: 'Train or pause', group: 'Training', icon: Play, keys: ['T', 'Mod+Enter'], run: toggleTraining },
  step: { label: 'Take one training step', group: 'Training', icon: StepForward, keys: ['Shift+T'], run: stepOnce },
  reset: { label: 'Reset the weights', group: 'Training', icon: RotateCcw, keys: ['Shift+R'], run: reset },
} satisfies Record<string, Command>;
