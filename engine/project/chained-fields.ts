// For schemas that chain the methods of the whole of zod, as lessons do, and so must stay out of the first screen.
import * as z from 'zod';

export { dictionary } from './fields.ts';

export function count(least: number, most: number): z.ZodInt {
  return z.int().min(least).max(most);
}
