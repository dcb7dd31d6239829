import { Sparkles } from 'lucide-react';
import { useData } from '../../state/data/store.ts';
import { isDataLocked } from '../../state/project/lock.ts';
import { currentProject } from '../../state/project/store.ts';
import type { Command } from '../../ui/commands/command.ts';

/** No task of the search writes text. */
export function canSearch(): boolean {
  return !isDataLocked() && useData.getState().table !== undefined && currentProject().data?.source?.type !== 'text';
}

export const COMMANDS = {
  find: {
    label: 'Find a model',
    group: 'Data',
    icon: Sparkles,
    enabled: canSearch,
    run: async () => (await import('./actions.ts')).findModel(),
  },
} satisfies Record<string, Command>;
