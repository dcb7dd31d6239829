import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';
import { watchTraining } from './training-watch.ts';

export const lessons: Feature = {
  commands: Object.values(COMMANDS),
  start: watchTraining,
};
