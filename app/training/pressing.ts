import { type Command, shortcutOf } from '../commands/command.ts';
import { runCommand } from '../commands/registry.ts';

/** The props that make a button run a command and tell its shortcut. */
export function pressing(command: Command): { title: string; onClick(): void } {
  return { title: `${command.label} (${shortcutOf(command)})`, onClick: () => void runCommand(command) };
}
