// Which place in the manual explains the panel that is showing.
import { CircleHelp } from 'lucide-react';
import { useView } from '../state/view/view.ts';
import type { Command } from '../ui/commands/command.ts';
import { showHelp } from '../ui/help.tsx';
import { PANELS } from './gather.ts';

export function helpForPanel(id?: string): string {
  return PANELS.find((panel) => panel.id === id)?.help() ?? 'docs/editor.md';
}

/** For a phone, which shows one panel at a time and has no room for a button beside each. */
export const EXPLAIN: Command = {
  label: 'Help with this panel',
  group: 'Help',
  icon: CircleHelp,
  run() {
    const { front, tab } = useView.getState();
    showHelp(front === 'settings' ? 'docs/editor.md#settings' : helpForPanel(front === 'lower' ? tab : undefined));
  },
};
