import { notifyError } from '../toasts.ts';
import { type Command, isTyping, matches } from './command.ts';

let offered: Command[] = [];

/** Gives commands their shortcuts and their place in the command palette. */
export function offerCommands(commands: Command[]): void {
  offered = commands;
}

export function allCommands(): Command[] {
  return offered;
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
