import { create } from 'zustand';
import { messageOf } from '../../engine/errors.ts';
import type { Tone } from './layout.tsx';

export interface Toast {
  tone: Tone;
  message: string;
  /** One that `waits` keeps its message on show. */
  action?: { label: string; run(): void; waits?: boolean };
}

const MOST_SHOWN = 3;
const SHOWN_FOR_MS = 6000;

export const useToasts = create<Toast[]>(() => []);

/** Errors and warnings stay until they are dismissed; the rest leave by themselves. */
export function notify(message: string, tone: Tone = 'info', action?: Toast['action']): void {
  const toast = { tone, message, action };
  useToasts.setState(
    (toasts) => [...toasts.filter((other) => other.message !== message), toast].slice(-MOST_SHOWN),
    true,
  );
  if ((tone === 'info' || tone === 'success') && !action?.waits) setTimeout(() => dismiss(toast), SHOWN_FOR_MS);
}

export function notifyError(error: unknown): void {
  notify(messageOf(error), 'error');
}

export function dismiss(toast: Toast): void {
  useToasts.setState((toasts) => toasts.filter((other) => other !== toast), true);
}
