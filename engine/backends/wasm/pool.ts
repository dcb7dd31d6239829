// WebAssembly memory cannot be freed by hand, so a run of edits would pile it up until the collector came. Reusing the
// memories of disposed modules keeps the total flat.

const PAGE = 65_536;
const MOST_KEPT = 8;
const MOST_BYTES_KEPT = 256 * 1024 ** 2;

const spare: WebAssembly.Memory[] = [];

/** A memory whose first `bytes` are zero. */
export function takeMemory(bytes: number): WebAssembly.Memory {
  const fits = ({ buffer }: WebAssembly.Memory): boolean =>
    buffer.byteLength >= bytes && buffer.byteLength <= 4 * bytes + PAGE;
  const index = spare.findIndex(fits);
  if (index < 0) return new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
  const [memory] = spare.splice(index, 1);
  new Uint8Array(memory.buffer, 0, bytes).fill(0);
  return memory;
}

export function releaseMemory(memory: WebAssembly.Memory): void {
  if (!spare.includes(memory)) spare.push(memory);
  const kept = (): number => spare.reduce((total, { buffer }) => total + buffer.byteLength, 0);
  while (spare.length > MOST_KEPT || kept() > MOST_BYTES_KEPT) spare.shift();
}
