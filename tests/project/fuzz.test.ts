// Damages real projects at random. Whatever comes of it must be a project that runs, or a message for the user.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createWasmBackend } from '../../engine/backends/wasm/index.ts';
import { UnrollError } from '../../engine/errors.ts';
import { loadProject } from '../../engine/files/load.ts';
import { saveProject } from '../../engine/files/save.ts';
import { analyse } from '../../engine/graph/analyse.ts';
import { Network } from '../../engine/model/network.ts';

const folders = ['public/examples', 'tests/fixtures/projects'];
const texts = folders.flatMap((folder) => readdirSync(folder).map((file) => readFileSync(`${folder}/${file}`, 'utf8')));
const wasm = createWasmBackend();

const awkward = fc.oneof(
  fc.constantFrom(
    null,
    true,
    0,
    -1,
    0.5,
    3,
    1e308,
    '',
    '__proto__',
    'constructor',
    'u',
    'y',
    'lstm',
    'add',
    [],
    {},
    [[]],
    [0],
    undefined,
  ),
  fc.jsonValue({ maxDepth: 2 }),
);

function places(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [
    [value, key],
    ...places(value[key]).slice(0, key === 'weights' ? 60 : undefined),
  ]);
}

/** True if it got as far as compiling. */
function tryToUse(source) {
  try {
    const project = loadProject(source);
    expect(loadProject(saveProject(project))).toEqual(project);
    analyse(project);
    const network = new Network(project, wasm);
    const outputs = network.program.outputs.map(({ value }) => value);
    network.workspace({ steps: 2, batch: 1, record: outputs, gradient: { outputs } });
    network.dispose();
    return true;
  } catch (error) {
    if (!(error instanceof UnrollError)) throw error;
    expect(error.message).toMatch(/^[A-Z].{10,600}$/);
    expect(error.message).not.toMatch(/\[object|Invalid input/);
    return false;
  }
}

test('changed fields give a working project or a clear error', () => {
  const outcomes = [];
  const changes = fc.array(fc.tuple(fc.nat(), awkward), { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(fc.constantFrom(...texts), changes, (text, edits) => {
      const project = JSON.parse(text);
      for (const [position, value] of edits) {
        const all = places(project);
        const [holder, key] = all[position % all.length];
        holder[key] = structuredClone(value);
      }
      outcomes.push(tryToUse(JSON.stringify(project)));
    }),
    { seed: 1, numRuns: 1500 },
  );
  expect(new Set(outcomes)).toEqual(new Set([true, false]));
});

test('so do cut and spliced bytes', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...texts),
      fc.nat(),
      fc.nat(40),
      fc.uint8Array({ maxLength: 4 }),
      (text, position, cut, insert) => {
        const bytes = Buffer.from(text);
        const at = position % bytes.length;
        tryToUse(Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + cut)]));
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test('nesting far deeper than any project is refused like any other mistake', () => {
  const deep = `${'['.repeat(100_000)}${']'.repeat(100_000)}`;
  expect(tryToUse(`{"format": "unroll", "version": 1, "nodes": [], "edges": [], "weights": {"a.W": ${deep}}}`)).toBe(
    false,
  );
});
