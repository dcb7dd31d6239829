import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';

export const exporting: Feature = {
  commands: Object.values(COMMANDS),
};
