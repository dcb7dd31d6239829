import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';
import { followHelpLinks } from './links.ts';

export const help: Feature = {
  commands: Object.values(COMMANDS),
  start: followHelpLinks,
};
