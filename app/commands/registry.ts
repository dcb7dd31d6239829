import { notifyError } from '../ui/toasts.ts';
import { type Command, isTyping, matches } from './command.ts';

/** Each feature folder lists its own commands in a `commands.ts` that exports `COMMANDS`. */
const features = import.meta.glob<{ COMMANDS: Record<string, Command> }>('../*/commands.ts', { eager: true });

export function allCommands(): Command[] {
  return Object.values(features).flatMap(({ COMMANDS }) => Object.values(COMMANDS));
}

export async function runCommand(command: Command): Promise<void> {
  try {
    if (command.enabled?.() !== false) await command.run();
  } catch (error) {
    notifyError(error);
  }
}

export function handleShortcut(event: KeyboardEvent): void {
  const { target } = event;
  if (event.defaultPrevented || !(target instanceof Element) || target.closest('dialog, [role="menu"]')) return;
  const command = allCommands().find(
    ({ keys, native, whileTyping, enabled }) =>
      !native &&
      (whileTyping || !isTyping(target)) &&
      keys?.some((combination) => matches(combination, event)) &&
      enabled?.() !== false,
  );
  if (!command) return;
  event.preventDefault();
  void runCommand(command);
}
