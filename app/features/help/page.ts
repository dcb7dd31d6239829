// Reads one Markdown page into its sections, with the same anchors as GitHub gives them.
import Slugger from 'github-slugger';
import { lexer, type MarkedToken, type Token } from 'marked';

export interface Section {
  title: string;
  anchor: string;
  /** 1 for the page's title. */
  depth: number;
  /** The heading, and all that follows it up to the next one. */
  tokens: Token[];
  /** The words under the heading, without their markup. */
  text: string;
}

export interface Page {
  /** From the top of the repository, such as `docs/data.md`. */
  path: string;
  title: string;
  sections: Section[];
}

function wordsOf(token: Token): string {
  const known = token as MarkedToken;
  if (known.type === 'html' || known.type === 'image') return '';
  if (known.type === 'list') return known.items.map(wordsOf).join(' ');
  if (known.type === 'table')
    return known.rows.map((cells) => cells.map(({ tokens }) => tokens.map(wordsOf).join('')).join(' · ')).join(' ');
  if ('tokens' in known && known.tokens) return known.tokens.map(wordsOf).join('');
  return 'text' in known ? known.text : ' ';
}

export function readPage(path: string, markdown: string): Page {
  const slugger = new Slugger();
  const sections: Section[] = [];
  for (const token of lexer(markdown)) {
    const words = wordsOf(token).replaceAll(/\s+/g, ' ');
    const last = sections.at(-1);
    if (token.type === 'heading') {
      sections.push({ title: words, anchor: slugger.slug(words), depth: token.depth, tokens: [token], text: '' });
    } else if (last) {
      last.tokens.push(token);
      last.text = `${last.text} ${words}`.trim();
    }
  }
  return { path, title: sections.at(0)?.title ?? path, sections };
}

/** The address that a link on the page at `path` leads to. A link to another site has none. */
export function resolve(path: string, link: string): string | undefined {
  const { protocol, pathname, hash } = new URL(link, `file:///${path}`);
  return protocol === 'file:' ? decodeURIComponent(pathname.slice(1) + hash) : undefined;
}
