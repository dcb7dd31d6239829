// WebAssembly memory cannot be freed by hand, so a run of edits would pile it up until the collector came. Reusing the
// memories of disposed modules keeps the total flat.

const PAGE = 65_536;
const MOST_KEPT = 8;
const MOST_BYTES_KEPT = 256 * 1024 ** 2;

const spare: WebAssembly.Memory[] = [];

/** A memory whose first `bytes` are zero. */
export function takeMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE);
  // Touching a page for the first time is slow, so a memory that is somewhat too small still beats a new one.
  const memory = takeSpare(pages, 4 * pages) ?? takeSpare(pages / 2, pages);
  if (!memory) return new WebAssembly.Memory({ initial: pages });
  new Uint8Array(memory.buffer).fill(0, 0, bytes);
  if (pagesOf(memory) < pages) memory.grow(pages - pagesOf(memory));
  return memory;
}

export function releaseMemory(memory: WebAssembly.Memory): void {
  if (!spare.includes(memory)) spare.push(memory);
  const kept = (): number => spare.reduce((total, { buffer }) => total + buffer.byteLength, 0);
  while (spare.length > MOST_KEPT || kept() > MOST_BYTES_KEPT) spare.shift();
}

function pagesOf({ buffer }: WebAssembly.Memory): number {
  return buffer.byteLength / PAGE;
}

function takeSpare(leastPages: number, mostPages: number): WebAssembly.Memory | undefined {
  const index = spare.findIndex((memory) => pagesOf(memory) >= leastPages && pagesOf(memory) <= mostPages);
  return index < 0 ? undefined : spare.splice(index, 1)[0];
}
