// The prefix of a C export's files, functions and macros.
import { quote } from '../../errors.ts';

export const DEFAULT_NAME = 'model';

const WELL_FORMED = /^[A-Za-z](_?[A-Za-z0-9]){0,31}$/;

/** A header of one of these names would hide the system's own, and `example.c` is in the folder already. */
const TAKEN = `alloca arduino assert complex ctype endian errno example features fenv float inttypes limits locale math
  newlib setjmp signal stdarg stdbool stddef stdint stdio stdlib string strings tgmath time unistd wchar wctype`;

/** Undefined if the name will do. */
export function nameProblem(name: string): string | undefined {
  if (!WELL_FORMED.test(name)) {
    return `${quote(name)} cannot be a name in C. Start with a letter, and use up to 32 letters and digits, with single underscores between them.`;
  }
  // The model's own values and weights start with v_ and w_.
  const isTaken = TAKEN.split(/\s+/).includes(name.toLowerCase()) || /^[vw](_|$)/.test(name);
  return isTaken ? `The name ${quote(name)} is already in use in C. Try ${quote(`my_${name}`)}.` : undefined;
}
