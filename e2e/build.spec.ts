// Checks on the built app, which the test server has just made.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';

test("no chunk imports a worker's entry, which WebKit would evaluate again", () => {
  const names = readdirSync('dist/app/assets').filter((name) => name.endsWith('.js'));
  const scripts = names.map((name) => readFileSync(`dist/app/assets/${name}`, 'utf8'));
  const found = (pattern: RegExp) => scripts.flatMap((code) => [...code.matchAll(pattern)].map(([, name]) => name));
  const entries = found(/new Worker\([^)]*?([\w.-]+\.js)/g);
  const imported = found(/\b(?:from|import)\s*\(?["'`]\.\/([\w.-]+\.js)/g);

  expect(entries).toContainEqual(expect.stringMatching(/^training-/));
  expect(imported).toContainEqual(expect.stringMatching(/^webgl-/));
  expect(entries.filter((entry) => imported.includes(entry))).toEqual([]);
});
