import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CONSTANTS, FUNCTIONS, INITIAL_FUNCTIONS, KEYWORDS } from '../../engine/language/syntax.ts';
import { LIMITS } from '../../engine/limits.ts';
import { PAGE, withCatalogue } from '../../scripts/catalogue.ts';
import { ownCell, problemsOf } from './support.ts';

test('docs/cells.md is current; if not, run npx tsx scripts/catalogue.ts', () => {
  const page = readFileSync(PAGE, 'utf8');
  expect(page).toBe(withCatalogue(page));
});

test('docs/language.md has every word and limit, and examples that work', () => {
  const page = readFileSync(new URL('../../docs/language.md', import.meta.url), 'utf8');
  for (const word of [...FUNCTIONS, ...INITIAL_FUNCTIONS, ...CONSTANTS, ...KEYWORDS, 'fixed'])
    expect(page).toMatch(new RegExp(`[\` ]${word}[\` (]`));
  for (const limit of Object.values(LIMITS)) expect(page).toContain(` ${limit.toLocaleString('en')} |`);
  for (const example of page.split('```').filter((_, part) => part % 2 === 1)) {
    expect(problemsOf(ownCell(example))).toBe('');
  }
});
