// Turns a page into HTML whose links and pictures work inside the app.
import { Parser, Renderer, type Tokens } from 'marked';
import type { Theme } from '../../ui/theme.ts';
import { linkTo } from './links.ts';
import { PICTURES, pageAt } from './manual.ts';
import { type Page, resolve } from './page.ts';

const SERVED_FOLDER = 'public/';

class PageRenderer extends Renderer {
  readonly #path: string;
  readonly #theme: Theme;

  constructor(path: string, theme: Theme) {
    super();
    this.#path = path;
    this.#theme = theme;
  }

  /** The dialog's own title is the second level. */
  override heading(token: Tokens.Heading): string {
    return super.heading({ ...token, depth: Math.min(token.depth + 2, 6) });
  }

  override link(token: Tokens.Link): string {
    const inNewTab = (href: string): string =>
      super.link({ ...token, href }).replace('<a ', '<a target="_blank" rel="noopener" ');
    const address = resolve(this.#path, token.href);
    if (address === undefined) return inNewTab(token.href);
    if (pageAt(address)) return super.link({ ...token, href: linkTo(address) });
    if (address.startsWith(SERVED_FOLDER)) return inNewTab(address.slice(SERVED_FOLDER.length));
    // The rest of the repository is not part of the site.
    return this.parser.parseInline(token.tokens);
  }

  /** A picture opens at its full size, which a phone needs. */
  override image(token: Tokens.Image): string {
    const path = resolve(this.#path, token.href) ?? '';
    const href = PICTURES.get(path.replace(/\.\w+$/, `.${this.#theme}$&`)) ?? PICTURES.get(path) ?? '';
    return `<a target="_blank" href="${href}">${super.image({ ...token, href })}</a>`;
  }

  // Wide tables and code scroll sideways, so the keyboard must be able to reach them.
  override table(token: Tokens.Table): string {
    return super.table(token).replace('<table>', '<table tabindex="0">');
  }

  override code(token: Tokens.Code): string {
    return super.code(token).replace('<pre>', '<pre tabindex="0">');
  }
}

/** Anchors are data attributes, since an id could clash with one of the app's. */
export function renderPage({ path, sections }: Page, theme: Theme): string {
  const parser = new Parser({ renderer: new PageRenderer(path, theme) });
  return sections
    .map(({ anchor, tokens }) => `<section data-anchor="${anchor}">${parser.parse(tokens)}</section>`)
    .join('');
}
