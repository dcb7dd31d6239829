// WebAssembly memory cannot be freed by hand, so a run of edits would pile it up until the collector came. Reusing the
// memories of disposed modules keeps the total flat.
import { BackendRefusedError } from '../backend.ts';

const PAGE = 65_536;
const MOST_KEPT = 8;
const MOST_BYTES_KEPT = 256 * 1024 ** 2;

/** Training, validating and scoring each hold a memory. */
const LEAST_NEEDED = 4;

const spare: WebAssembly.Memory[] = [];
let hasAddressSpace = false;

/** A memory whose first `bytes` are zero. */
export function takeMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE);
  // Touching a page for the first time is slow, so a memory that is somewhat too small still beats a new one.
  const memory = takeSpare(pages, 4 * pages) ?? takeSpare(pages / 2, pages);
  if (!memory) return allocating(() => new WebAssembly.Memory({ initial: pages }));
  new Uint8Array(memory.buffer).fill(0, 0, bytes);
  if (pagesOf(memory) < pages) allocating(() => memory.grow(pages - pagesOf(memory)));
  return memory;
}

export function releaseMemory(memory: WebAssembly.Memory): void {
  if (!spare.includes(memory)) spare.push(memory);
  const kept = (): number => spare.reduce((total, { buffer }) => total + buffer.byteLength, 0);
  while (spare.length > MOST_KEPT || kept() > MOST_BYTES_KEPT) spare.shift();
}

/** Even the smallest memory reserves gigabytes of addresses, so a limit on those shows before any model is compiled. */
export function checkAddressSpace(): void {
  if (hasAddressSpace) return;
  allocating(() => Array.from({ length: LEAST_NEEDED }, () => new WebAssembly.Memory({ initial: 1 })));
  hasAddressSpace = true;
}

/** Tries once more without the spare memories, which the collector can then free. */
function allocating<Result>(allocate: () => Result): Result {
  try {
    return allocate();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (spare.splice(0).length > 0) return allocating(allocate);
    throw new BackendRefusedError('WebAssembly could not get memory here.');
  }
}

function pagesOf({ buffer }: WebAssembly.Memory): number {
  return buffer.byteLength / PAGE;
}

function takeSpare(leastPages: number, mostPages: number): WebAssembly.Memory | undefined {
  const index = spare.findIndex((memory) => pagesOf(memory) >= leastPages && pagesOf(memory) <= mostPages);
  return index < 0 ? undefined : spare.splice(index, 1)[0];
}
