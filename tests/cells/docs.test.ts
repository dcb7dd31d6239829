import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkEquations } from '../../engine/language/check.ts';
import { FUNCTIONS, KEYWORDS } from '../../engine/language/syntax.ts';
import { LIMITS } from '../../engine/limits.ts';
import { PAGE, withCatalogue } from '../../scripts/catalogue.ts';

test('docs/cells.md is current; if not, run npx tsx scripts/catalogue.ts', () => {
  const page = readFileSync(PAGE, 'utf8');
  expect(page).toBe(withCatalogue(page));
});

test('docs/language.md has every word and limit, and an example that works', () => {
  const page = readFileSync(new URL('../../docs/language.md', import.meta.url), 'utf8');
  for (const word of [...FUNCTIONS, ...KEYWORDS]) expect(page).toMatch(new RegExp(`[\` ]${word}[\` (]`));
  for (const limit of Object.values(LIMITS)) expect(page).toContain(` ${limit.toLocaleString('en')} |`);
  expect(checkEquations(page.split('```')[1]).errors).toEqual([]);
});
