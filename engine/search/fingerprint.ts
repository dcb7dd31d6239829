// Names a job by all that decides its outcome, so that a stored outcome is never taken for another problem's.
import type { Problem } from './problem.ts';

/** Two multiplicative hashes side by side, which makes a chance match as good as impossible. */
function hash(parts: Iterable<Iterable<number>>): string {
  let [first, second] = [0x811c9dc5, 0x9e3779b9];
  for (const part of parts) {
    for (const word of part) {
      first = Math.imul(first ^ word, 0x01000193) ^ (first >>> 15);
      second = Math.imul(second ^ word, 0x5bd1e995) ^ (second >>> 13);
    }
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

function bytesOf(value: unknown): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(value));
}

/** Gives the function that names this problem's jobs. */
export function jobKeys({ settings: { data: _, ...settings }, train, validation }: Problem): (spec: unknown) => string {
  const lengths = [train, validation].map((part) => part.map(({ length }) => length));
  const columns = [...train, ...validation].flatMap((series) => [...series.columns.values()]);
  const problem = hash([
    bytesOf([Object.entries(settings).sort(), lengths]),
    ...columns.map(({ buffer, byteOffset, length }) => new Int32Array(buffer, byteOffset, 2 * length)),
  ]);
  return (spec) => `${problem}-${hash([bytesOf(spec)])}`;
}
