import { type Command, shortcutOf } from './command.ts';
import { runCommand } from './registry.ts';

/** The props that make a button run a command and tell its shortcut. */
export function pressing(command: Command): { title: string; onClick(): void } {
  return { title: `${command.label} (${shortcutOf(command)})`, onClick: () => void runCommand(command) };
}
