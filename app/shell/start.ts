import { IS_EMBEDDED } from '../features/share/arrival.ts';
import { startState } from '../state/start.ts';
import { offerCommands } from '../ui/commands/registry.ts';
import { followScale } from '../ui/scale.ts';
import { followTheme } from '../ui/theme.ts';
import { openFirstProject } from './first-project.ts';
import { ALL_COMMANDS, FEATURES } from './gather.ts';
import { workOffline } from './offline.ts';

/** Everything that the app does by itself begins here. Importing a module does nothing. */
export function start(): void {
  followTheme();
  followScale();
  startState();
  offerCommands(ALL_COMMANDS);
  for (const feature of FEATURES) feature.start?.();
  // The offline copy is fetched last, so that it does not slow the first screen.
  void openFirstProject().then(import.meta.env.PROD && !IS_EMBEDDED ? workOffline : undefined);
}
