// A checkpoint as text, for localStorage. Plain JSON would lose its typed arrays, and any loss that is not finite.
import { isRecord } from '../../../engine/collections.ts';

export function checkpointToText(checkpoint: unknown): string | undefined {
  return JSON.stringify(checkpoint, (_key, value: unknown) => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { number: String(value) };
    if (!(value instanceof Float32Array)) return value;
    const bytes = new Uint8Array(value.slice().buffer);
    return { float32: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
  });
}

export function checkpointFromText(text: string | undefined): unknown {
  if (text === undefined) return undefined;
  return JSON.parse(text, (_key, value: unknown) => {
    if (!isRecord(value)) return value;
    if (typeof value.float32 !== 'string') return typeof value.number === 'string' ? Number(value.number) : value;
    return new Float32Array(Uint8Array.from(atob(value.float32), (byte) => byte.charCodeAt(0)).buffer);
  });
}
