// What the features bring, put together.
import type { Feature, Panel } from '../features/common/feature.ts';
import type { Slots } from '../features/common/slots.tsx';
import { showTab } from '../state/view/view.ts';
import type { Command } from '../ui/commands/command.ts';
import { COMMANDS } from './commands.ts';
import * as features from './features.ts';

export const FEATURES: Feature[] = Object.values(features);

export const PANELS: Panel[] = FEATURES.flatMap(({ panel }) => panel ?? []).sort((a, b) => a.key - b.key);

export const SLOTS: Slots = Object.assign({}, ...FEATURES.map(({ fills }) => fills));

export const ALL_COMMANDS: Command[] = [
  ...FEATURES.flatMap(({ commands = [] }) => commands),
  ...Object.values(COMMANDS),
  ...PANELS.map(({ id, key, command }) => ({
    label: command,
    group: 'View',
    keys: [`${key}`],
    run: () => showTab(id),
  })),
];
