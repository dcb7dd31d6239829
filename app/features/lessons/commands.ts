import { GraduationCap } from 'lucide-react';
import { showLessons } from '../../state/view/lesson-dock.ts';
import type { Command } from '../../ui/commands/command.ts';

/** Also the keyboard's way back to the panel from a control that a step has sent it to. */
function goToLessons(): void {
  showLessons(true);
  document.querySelector<HTMLElement>('aside[aria-label="Lesson"] [tabindex="-1"]')?.focus();
}

export const COMMANDS = {
  lessons: { label: 'Go to the lessons', group: 'View', icon: GraduationCap, keys: ['Shift+L'], run: goToLessons },
} satisfies Record<string, Command>;
