// Pieces that the schemas of the project file share.
import * as z from 'zod';

// By default zod compiles validators with `new Function`, which the page's content security policy forbids.
z.config({ jitless: true });

export function count(least: number, most: number): z.ZodInt {
  return z.int().min(least).max(most);
}

export const fraction = z.number().min(0).lt(1);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object whose keys users choose. It goes through a Map because `z.record` drops the key `__proto__`. */
export function dictionary<Value>(value: z.ZodType<Value>): z.ZodType<Record<string, Value>> {
  return z
    .preprocess((raw) => (isRecord(raw) ? new Map(Object.entries(raw)) : raw), z.map(z.string(), value))
    .transform((entries) => Object.fromEntries(entries));
}
