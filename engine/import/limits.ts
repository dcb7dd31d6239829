import { quote, UnrollError } from '../errors.ts';
import { LIMITS } from '../limits.ts';

const LARGEST_FILE_MB = 512;

/** Needs only the size, so call it before reading a byte. */
export function checkModelSize(fileName: string, bytes: number): void {
  if (bytes <= LARGEST_FILE_MB * 1e6) return;
  throw new UnrollError(`${quote(fileName)} is past the limit of ${LARGEST_FILE_MB} MB. Save the weights alone.`);
}

export function checkWeightCount(count: number): void {
  if (count <= LIMITS.parameters) return;
  throw new UnrollError(`It has more weights than the limit of ${LIMITS.parameters.toLocaleString('en')}.`);
}
