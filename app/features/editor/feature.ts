import { preloadPicker } from '../../ui/commands/LatePicker.tsx';
import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';
import { COMMANDS as HISTORY } from './history-commands.ts';

export const editor: Feature = {
  commands: [...Object.values(COMMANDS), ...Object.values(HISTORY)],
  start: preloadPicker,
};
