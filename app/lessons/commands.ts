import { GraduationCap } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { showLessons, useLessonDock } from './store.ts';

export const COMMANDS = {
  lessons: {
    label: 'Show or hide the lessons',
    group: 'View',
    icon: GraduationCap,
    run: () => showLessons(!useLessonDock.getState().isOpen),
  },
} satisfies Record<string, Command>;
