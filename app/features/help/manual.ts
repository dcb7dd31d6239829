// The manual is every Markdown page of docs/, gathered when the app is built.
import { type Page, readPage } from './page.ts';

function byPath(files: Record<string, string>): [string, string][] {
  return Object.entries(files).map(([path, content]) => [path.replace('../../../', ''), content]);
}

const TEXTS = import.meta.glob<string>(['../../../docs/*.md', '../../../public/data/README.md'], {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const PAGES = new Map(byPath(TEXTS).map(([path, text]) => [path, readPage(path, text)]));

/** Where the build has put each picture. */
export const PICTURES = new Map(
  byPath(import.meta.glob<string>('../../../docs/pictures/*', { query: '?url', import: 'default', eager: true })),
);

export const FIRST_PAGE = 'docs/first-model.md';

/** The order of the contents. A page that is not named here comes at the end. */
const PARTS = {
  Guides: 'first-model csv-to-microcontroller teaching',
  Building: 'editor cells language importing',
  'Data and training': 'data finding forecasting classifying training inspector dynamics results advice predicting',
  'In class': 'lessons assignments classroom',
  'Taking it away': 'storage exports command-line library file-format',
  'About Unroll': 'accuracy performance architecture extending',
};

function arrange(): { title: string; pages: Page[] }[] {
  const parts = Object.entries(PARTS).map(([title, names]) => ({
    title,
    pages: names.split(' ').flatMap((name) => PAGES.get(`docs/${name}.md`) ?? []),
  }));
  const others = [...PAGES.values()].filter((page) => !parts.some(({ pages }) => pages.includes(page)));
  return [...parts, { title: 'More', pages: others }];
}

export const CONTENTS = arrange();

export function pageAt(address: string): Page | undefined {
  return PAGES.get(address.split('#')[0]);
}
