// How pinned lanes are named.
import type { Unit } from '../../../engine/inspect/silence.ts';
import type { Edge } from '../../../engine/project/schema.ts';

export function unitPin({ signal, unit }: Unit): string {
  return `${signal}[${unit + 1}]`;
}

export function wirePin({ from, to, delay }: Edge): string {
  return `${from} → ${to}${delay ? `, delay ${delay}` : ''}`;
}

export function splitPin(pin: string): { signal: string; unit?: number } {
  const [, signal, number] = /^(.*)\[(\d+)\]$/s.exec(pin) ?? [];
  return signal === undefined ? { signal: pin } : { signal, unit: Number(number) - 1 };
}
