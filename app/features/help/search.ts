import { sum } from '../../../engine/collections.ts';
import type { Page, Section } from './page.ts';

export interface Hit {
  page: Page;
  section: Section;
  /** The first match, with the text on either side of it. */
  excerpt: [before: string, match: string, after: string];
}

const MOST_HITS = 30;
const EXCERPT = { before: 40, after: 100 };

/** Matches a word from its start, so that "train" finds "training" but not "constraint". */
function patternOf(word: string): RegExp {
  return new RegExp(`(?<![\\p{L}\\p{N}])${word.replaceAll(/[$()*+.?[\\\]^{|}]/g, '\\$&')}`, 'giu');
}

function excerptOf(text: string, patterns: RegExp[]): Hit['excerpt'] {
  const found = patterns.flatMap((pattern) => [...text.matchAll(pattern)]).at(0);
  const [start, match] = found ? [found.index, found[0]] : [0, ''];
  const [before, after] = [text.slice(0, start), text.slice(start + match.length)];
  return [
    before.length > EXCERPT.before ? before.slice(-EXCERPT.before).replace(/^\S*/, '…') : before,
    match,
    after.length > EXCERPT.after ? after.slice(0, EXCERPT.after).replace(/\S*$/, '…') : after,
  ];
}

/** The sections that hold every word of the query. A word counts most in a heading, and next in the page's title. */
export function search(pages: Page[], query: string): Hit[] {
  const patterns = (query.match(/\S+/g) ?? []).map(patternOf);
  if (patterns.length === 0) return [];
  const scored = pages.flatMap((page) =>
    page.sections.flatMap((section) => {
      const scores = patterns.map((pattern) => {
        const count = (text: string): number => text.match(pattern)?.length ?? 0;
        return 8 * count(section.title) + 2 * count(page.title) + Math.log2(1 + count(section.text));
      });
      return scores.includes(0) ? [] : { page, section, score: sum(scores) };
    }),
  );
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_HITS)
    .map(({ page, section }) => ({ page, section, excerpt: excerptOf(section.text, patterns) }));
}
