import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import { exportProject } from '../../engine/export/formats.ts';
import { withoutCatalogueCopies } from '../../engine/export/json.ts';
import { loadProject } from '../../engine/index.ts';
import { SCHEMA_FILE, schemaText } from '../../scripts/schema.ts';
import { CASES, caseNamed, caseOf } from './cases.ts';

const published = readFileSync(SCHEMA_FILE, 'utf8');
const schema = z.fromJSONSchema(JSON.parse(published));
const exported = (project) => exportProject(project, 'json').file;

test.each(CASES)('$name runs bit for bit the same from its JSON', ({ name, project }) => {
  const text = exported(project);
  const loaded = loadProject(text);
  expect(schema.safeParse(JSON.parse(text)).error).toBeUndefined();
  expect(withoutCatalogueCopies(loaded)).toEqual(project);
  expect(caseOf(name, loaded).runs).toEqual(caseOf(name, project).runs);
});

test('it carries the equations of its cells, and typed weights keep their digits', () => {
  const { project } = caseNamed('lstm');
  const typed = [0.123456789012, 1e-30];
  const { cells, weights } = JSON.parse(exported({ ...project, weights: { ...project.weights, 'head.b': typed } }));
  expect(cells).toEqual({ lstm: CATALOGUE.get('lstm').equations });
  expect(weights['head.b']).toEqual(typed);
});

test('the published schema is current: if not, run npx tsx scripts/schema.ts', () => {
  expect(published).toBe(schemaText());
});

test('the schema accepts the examples, and refuses mistakes', () => {
  const files = readdirSync('public/examples').map((file) =>
    JSON.parse(readFileSync(`public/examples/${file}`, 'utf8')),
  );
  const examples = files.filter(({ format }) => format === 'unroll');
  for (const example of examples) expect(schema.safeParse(example).error).toBeUndefined();
  for (const mistake of [
    { weights: { 'a.W': 'text' } },
    { cells: { mine: 1 } },
    { nodes: [{ id: 'a' }] },
    { node: [] },
  ]) {
    expect(schema.safeParse({ ...examples[0], ...mistake }).success).toBe(false);
  }
});
