import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXAMPLE_GROUPS } from '../../app/features/examples/catalogue.ts';

const folder = new URL('../../public/examples/', import.meta.url);

test('the gallery lists every example once, and each has a name and a line', () => {
  const files = EXAMPLE_GROUPS.flatMap(({ ids }) => ids.map((id) => `${id}.json`));
  expect(files.sort()).toEqual(readdirSync(folder).sort());
  for (const file of files) {
    const { name, description } = JSON.parse(readFileSync(new URL(file, folder), 'utf8'));
    expect(name, file).toMatch(/^.{3,36}$/);
    expect(description, file).toMatch(/^.{20,90}$/);
  }
});
