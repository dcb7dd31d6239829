import { Play, RotateCcw, StepForward } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { reset, stepOnce, toggleTraining } from './controls.ts';

export const COMMANDS = {
  train: { label: 'Train or pause', group: 'Training', icon: Play, keys: ['T', 'Mod+Enter'], run: toggleTraining },
  step: { label: 'Take one training step', group: 'Training', icon: StepForward, keys: ['Shift+T'], run: stepOnce },
  reset: { label: 'Reset the weights', group: 'Training', icon: RotateCcw, keys: ['Shift+R'], run: reset },
} satisfies Record<string, Command>;
