import { notifyError } from '../ui/toasts.ts';
import { type Command, matches } from './command.ts';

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
  if (event.defaultPrevented || !(target instanceof HTMLElement) || target.closest('dialog, [role="menu"]')) return;
  const isTyping =
    target.isContentEditable ||
    target.matches('textarea, select, input:not([type="checkbox"], [type="radio"], [type="range"])');
  const command = allCommands().find(
    ({ keys, whileTyping, enabled }) =>
      (whileTyping || !isTyping) && keys?.some((combination) => matches(combination, event)) && enabled?.() !== false,
  );
  if (!command) return;
  event.preventDefault();
  void runCommand(command);
}
