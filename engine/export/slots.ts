// A runtime file is valid code in its own language. The lines that differ from one model to the next are marked as a
// slot, between a comment that holds `<slot name>` and a comment that holds `</slot>`.

const SLOT = /^.*<slot (\w+)>[\s\S]*?<\/slot>.*$/gm;

/**
 * Replaces each slot, with its two comments, by the code of that name. The source is read only once, so a user's text
 * in that code is never taken for a slot.
 */
export function fillSlots(source: string, code: Record<string, string>): string {
  const unused = new Map(Object.entries(code));
  const filled = source.replace(SLOT, (_, name: string) => {
    const lines = unused.get(name);
    if (lines === undefined) throw new Error(`No code was given for the slot "${name}".`);
    unused.delete(name);
    return lines;
  });
  if (unused.size > 0) throw new Error(`The runtime file has no slot "${[...unused.keys()][0]}".`);
  return filled;
}
