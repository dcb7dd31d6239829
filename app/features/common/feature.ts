import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Command } from '../../ui/commands/command.ts';
import type { Slots } from './slots.tsx';

/** A tab under the canvas. */
export interface Panel {
  id: string;
  label: string;
  icon: LucideIcon;
  /** The digit that shows it. The tabs are in the order of their digits. */
  key: number;
  /** What the command that shows it is called. */
  command: string;
  /** Its tab stays off the first screen, until `revealTab` or `showTab` asks for it. */
  isOnRequest?: boolean;
  /** The place in the manual that explains what it is showing, such as `docs/data.md#time`. */
  help(): string;
  View: ComponentType;
}

/** All that the shell knows of a feature. Each feature's folder exports one from its `feature.ts`. */
export interface Feature {
  commands?: Command[];
  panel?: Panel;
  /** What it shows inside other features. */
  fills?: Slots;
  /** Called once, before the first screen. Subscriptions and listeners go here, never at the top of a module. */
  start?(): void;
}
