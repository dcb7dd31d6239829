// The little formatting that a lesson's text has. Nothing here is HTML, so whatever a file holds stays text.

export interface Span {
  style: 'plain' | 'code' | 'strong' | 'em';
  text: string;
}

/** Stars must hug their text, so that `a * b * c` keeps its own. */
const MARKED = /(`[^`]+`|\*\*[^*\s][^*]*\*\*|(?<![\w*])\*[^*\s](?:[^*]*[^*\s])?\*)/;

export function spansOf(paragraph: string): Span[] {
  return paragraph.split(MARKED).flatMap((part, index): Span[] => {
    if (index % 2 === 0) return part === '' ? [] : [{ style: 'plain', text: part }];
    if (part.startsWith('**')) return [{ style: 'strong', text: part.slice(2, -2) }];
    return [{ style: part.startsWith('`') ? 'code' : 'em', text: part.slice(1, -1) }];
  });
}

/** The lines of a paragraph that is fenced with three backticks; undefined for any other. */
export function codeIn(paragraph: string): string | undefined {
  return /^```(.+)```$/s.exec(paragraph)?.[1].trim();
}
