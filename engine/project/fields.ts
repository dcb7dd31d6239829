// Pieces that the schemas of the project file share. They use zod/mini, of which only what is called is bundled.
import * as z from 'zod/mini';
import { isRecord } from '../collections.ts';

// By default zod compiles validators with `new Function`, which the page's content security policy forbids.
z.config({ jitless: true });

export function count(least: number, most: number): z.ZodMiniNumberFormat {
  return z.int().check(z.gte(least), z.lte(most));
}

export const fraction = z.number().check(z.gte(0), z.lt(1));

/** An object whose keys users choose. It goes through a Map because `z.record` drops the key `__proto__`. */
export function dictionary<Value>(value: z.ZodMiniType<Value>): z.ZodMiniType<Record<string, Value>> {
  const toMap = z.transform((raw) => (isRecord(raw) ? new Map(Object.entries(raw)) : raw));
  const toObject = z.transform((entries: Map<string, Value>) => Object.fromEntries(entries));
  return z.pipe(z.pipe(toMap, z.map(z.string(), value)), toObject);
}
