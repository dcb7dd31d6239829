import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';

export const share: Feature = {
  commands: Object.values(COMMANDS),
};
