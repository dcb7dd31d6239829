import { readdirSync, readFileSync } from 'node:fs';
import { deflateSync, strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { embedCode, readFragment, writeFragment } from '../../app/features/share/address.ts';
import { decodeLink, encodeLink, LINK_LIMITS, sealLink } from '../../engine/files/link.ts';
import { loadProject } from '../../engine/files/load.ts';

const fragment = readFileSync('tests/share/link-v1.txt', 'utf8').trim();
const { audience, project: text } = readFragment(fragment);

test('a link of version 1 opens, with its weights bit for bit', () => {
  expect(audience).toEqual({ locked: true, hidden: ['palette', 'data'], embedded: false });
  const { name, nodes, training, weights } = decodeLink(text);
  expect([name, nodes.length, training]).toEqual(['Größe ✓', 3, { seed: 7 }]);
  expect(weights).toEqual({ 'head.W': [[0.12345679]], 'head.b': [-0] });
  expect(writeFragment(audience, text)).toBe(fragment);
});

test.each(readdirSync('public/examples'))('%s survives a link', (file) => {
  const project = loadProject(readFileSync(`public/examples/${file}`));
  expect(decodeLink(encodeLink(project))).toEqual(project);
});

test('a link cut anywhere says so', () => {
  for (let end = 0; end < text.length; end++) expect(() => decodeLink(text.slice(0, end))).toThrow(/cut short/);
});

test('a change to any character is noticed', () => {
  for (let at = 0; at < text.length; at++) {
    const changed = text.slice(0, at) + (text[at] === 'a' ? 'b' : 'a') + text.slice(at + 1);
    expect(() => decodeLink(changed)).toThrow(/damaged|cut short/);
  }
});

test('punctuation after a link is ignored', () => {
  expect(decodeLink(`${text}).`)).toEqual(decodeLink(text));
});

test('whole links that hold something else are refused', () => {
  expect(() => decodeLink(`2${text.slice(1)}`)).toThrow(/newer Unroll/);
  expect(() => decodeLink(sealLink(new Uint8Array([255, 255, 255])))).toThrow(/damaged/);
  expect(() => decodeLink(sealLink(deflateSync(strToU8('[]'))))).toThrow(/not an Unroll project/);
});

test('sizes are bounded, in writing and in reading', () => {
  const project = decodeLink(text);
  const noise = Array.from({ length: 5000 }, (_, index) => Math.sin(index));
  expect(encodeLink({ ...project, weights: { noise } })).toBeUndefined();
  expect(encodeLink({ ...project, description: ' '.repeat(LINK_LIMITS.inflated) })).toBeUndefined();
  expect(() => decodeLink(sealLink(deflateSync(new Uint8Array(LINK_LIMITS.inflated + 1))))).toThrow(/holds more/);
  expect(() => decodeLink(text.padEnd(LINK_LIMITS.read + 1, 'a'))).toThrow(/holds more/);
});

test("a project's name stays text in the embed code", () => {
  expect(embedCode('x', '"><b>&')).toContain('title="&quot;>&lt;b>&amp;"');
});
