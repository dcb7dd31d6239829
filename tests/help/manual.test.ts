import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { type Token, walkTokens } from 'marked';
import { expect, test } from 'vitest';
import { CONTENTS, FIRST_PAGE, PAGES, PICTURES, pageAt } from '../../app/features/help/manual.ts';
import { type Page, readPage, resolve } from '../../app/features/help/page.ts';
import { renderPage } from '../../app/features/help/render.ts';
import { search } from '../../app/features/help/search.ts';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';

const README = readPage('README.md', readFileSync('README.md', 'utf8'));
const ALL = [...PAGES.values()];

function targetsOf({ path, sections }: Page, type: 'link' | 'image'): string[] {
  const targets: string[] = [];
  const tokens: Token[] = sections.flatMap((section) => section.tokens);
  walkTokens(tokens, (token) => void (token.type === type && targets.push(token.href)));
  return targets.flatMap((href) => resolve(path, href) ?? []);
}

function isInManual(address: string): boolean {
  const [, anchor] = address.split('#');
  return pageAt(address)?.sections.some((section) => !anchor || section.anchor === anchor) ?? false;
}

test.each([README, ...ALL])('every link, anchor and picture of $path leads somewhere', (page) => {
  const targets = [...targetsOf(page, 'link'), ...targetsOf(page, 'image')];
  expect(targets.filter((address) => !isInManual(address) && !existsSync(address))).toEqual([]);
});

test('the app carries the pictures of the manual, each in light and dark, and no others', () => {
  const shown = ALL.flatMap((page) => targetsOf(page, 'image'));
  const inBothThemes = shown.flatMap((path) => [path, path.replace('.webp', '.dark.webp')]);
  expect(new Set(PICTURES.keys())).toEqual(new Set(inBothThemes));
});

test('every place that a panel, a dialog or a cell asks for is in the manual', () => {
  const sources = readdirSync('app', { recursive: true, encoding: 'utf8' }).filter((name) => /\.tsx?$/.test(name));
  const quoted = sources.flatMap(
    (name) => readFileSync(`app/${name}`, 'utf8').match(/(?<=['"])docs\/[^'"]+(?=['"])/g) ?? [],
  );
  expect(quoted).toEqual(expect.arrayContaining(['docs/data.md', 'docs/exports.md#c']));
  const cells = [...CATALOGUE.keys()].map((id) => `docs/cells.md#${id}`);
  expect([...quoted, ...cells].filter((address) => !isInManual(address))).toEqual([]);
});

test('the contents list every page once, and begin with the first guide', () => {
  const listed = CONTENTS.flatMap(({ pages }) => pages.map(({ path }) => path));
  const files = readdirSync('docs').filter((name) => name.endsWith('.md'));
  expect(listed.toSorted()).toEqual([...files.map((name) => `docs/${name}`).sort(), 'public/data/README.md']);
  expect(listed[0]).toBe(FIRST_PAGE);
});

test('links stay in the manual, go to a file of the site, or become plain text', () => {
  const links = '[a](data.md#time) [b](#run-1) [c](../public/data/co2.csv) [d](../cli/main.ts) `<e>`';
  const html = renderPage(readPage('docs/data.md', `# Run\n\n${links}\n\n## \`run\``), 'light');
  expect(html).toContain('<a href="#help=docs/data.md#time">a</a> <a href="#help=docs/data.md#run-1">b</a>');
  expect(html).toContain('href="data/co2.csv">c</a> d <code>&lt;e&gt;</code>');
  expect(html).toContain('data-anchor="run-1"');
});

test('a search needs every word, prefers headings, and takes symbols as they are', () => {
  const page = readPage('a.md', '# A\n\nA **gate** in C++.\n\n## Gates\n\nThey open.\n\n## Other\n\nPropagate.');
  const found = (query: string): string[] => search([page], query).map(({ section }) => section.anchor);
  expect(['GATE', 'gate open', 'c++', '(', ' '].map(found)).toEqual([['gates', 'a'], ['gates'], ['a'], [], []]);
  expect(search([page], 'c++')[0].excerpt).toEqual(['A gate in ', 'C++', '.']);
});
