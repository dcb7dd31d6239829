// A project only names its data files. An assignment carries them, byte for byte, so that one file is all it takes.
import { strFromU8, strToU8 } from 'fflate';
import { quote, UnrollError } from '../errors.ts';
import type { Project } from '../project/schema.ts';
import type { CarriedFile } from './schema.ts';

interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export function namedFiles({ data }: Project): string[] {
  const names = [data?.source?.type === 'file' ? data.source.name : undefined, data?.testFile?.name];
  return names.filter((name) => name !== undefined);
}

/** Text stays text, which a link compresses far better than base64. */
export function packFile({ name, bytes }: NamedBytes): CarriedFile {
  try {
    const content = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    if (!bytes.includes(0)) return { name, encoding: 'utf-8', content };
  } catch {
    // A workbook, or text in another encoding.
  }
  return { name, encoding: 'base64', content: btoa(strFromU8(bytes, true)) };
}

export function unpackFile({ name, encoding, content }: CarriedFile): NamedBytes {
  try {
    return { name, bytes: encoding === 'utf-8' ? strToU8(content) : strToU8(atob(content), true) };
  } catch {
    throw new UnrollError(`The data file ${quote(name)} inside it is damaged. Ask for the assignment again.`);
  }
}
