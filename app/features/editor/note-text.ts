// A note's size follows from its text alone, so layout and the saved picture need not wait for the page.
import type { Note } from '../../../engine/project/schema.ts';
import type { Box } from './geometry.ts';

export const NOTE = { width: 184, padding: 8, line: 16, mostLines: 40 };

/** Roughly, in pixels, and erring on the wide side. */
function widthOf(text: string): number {
  let width = 0;
  for (const letter of text)
    width += /[ fijlrt.,:;'!]/.test(letter) ? 4 : /[^ -\u052f]|[mwMW@%]/.test(letter) ? 12 : 7.4;
  return width;
}

export function linesOf(text: string): string[] {
  const room = NOTE.width - 2 * NOTE.padding;
  const lines: string[] = [];
  for (const paragraph of text.split(/\r?\n/)) {
    let line = '';
    // A word that is longer than a line breaks anywhere.
    for (const part of paragraph.split(/(?<= )/).flatMap((word) => (widthOf(word) > room ? [...word] : [word]))) {
      if (widthOf(line + part.trimEnd()) > room) {
        lines.push(line);
        line = '';
      }
      line += part;
    }
    lines.push(line);
  }
  return lines.length > NOTE.mostLines ? [...lines.slice(0, NOTE.mostLines - 1), '…'] : lines;
}

export function noteBox({ text, position }: Note): Box {
  return { ...position, width: NOTE.width, height: 2 * NOTE.padding + NOTE.line * linesOf(text).length };
}
