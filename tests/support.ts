// Shared by the unit tests and the browser tests, so it asserts with Node rather than with either runner.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';

const folder = new URL('./vectors/', import.meta.url);

export const VECTORS = readdirSync(folder)
  .filter((file) => file.endsWith('.json'))
  .map((file) => ({ name: file.replace('.json', ''), ...JSON.parse(readFileSync(new URL(file, folder), 'utf8')) }));

/** Those of the cells that need shapes or formulas, or came with them. */
export const MODERN_VECTORS = VECTORS.filter(({ x }) => x.length > 5);

/** The float32 tolerance of the reference vectors: 1e-5, relative for values above 1. */
export function expectClose(actual, expected, label = '', tolerance = 1e-5) {
  const flat = (value) => (ArrayBuffer.isView(value) ? Array.from(value) : [value].flat(3));
  const [got, wanted] = [flat(actual), flat(expected)];
  assert.equal(got.length, wanted.length, `${label} has the wrong length`);
  const at = wanted.findIndex((value, i) => !(Math.abs(got[i] - value) <= tolerance * Math.max(1, Math.abs(value))));
  assert.equal(at, -1, `${label}[${at}] is ${got[at]}, not ${wanted[at]}`);
}

export function expectMatchesVector(report, vector) {
  expectClose(report.outputs.y, vector.output, `${vector.name} output`);
  expectClose(report.loss, vector.loss, `${vector.name} loss`);
  for (const part of ['states', 'gradients']) {
    const names = Object.keys(vector[part]);
    assert.deepEqual(Object.keys(report[part]).sort(), names.map((name) => `rnn.${name}`).sort());
    for (const name of names)
      expectClose(report[part][`rnn.${name}`], vector[part][name], `${vector.name} ${part} ${name}`);
  }
}

/** Two float32 back ends add in different orders, so each part is compared on the scale of its largest number. */
export function expectSameCase(actual, expected, label) {
  for (const part of ['values', 'weights', 'watched']) {
    const [got, wanted] = [actual[part].flat(), expected[part].flat()];
    const scale = wanted.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
    const scaled = (values) => values.map((value) => value / scale);
    expectClose(scaled(got), scaled(wanted), `${label} ${part}`, 2e-5);
  }
}
