import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';
import { takeDroppedProject } from './open.ts';

export const files: Feature = {
  commands: Object.values(COMMANDS),
  // In the capture phase, so that a project opens before the data dropped with it is read.
  start: () => addEventListener('drop', takeDroppedProject, { capture: true }),
};
