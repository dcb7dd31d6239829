// The sources that need no file from the user. Only samples load the file reader.

import type { SourceOf } from '../project/data-settings.ts';
import { generateTable } from './generators/index.ts';
import { findSample } from './samples.ts';
import type { Table } from './table.ts';
import { textTable } from './text.ts';

/** `readSample` gives the bytes of a file in public/data. */
export async function builtInTable(
  source: SourceOf<'sample' | 'generator' | 'text'>,
  readSample: (file: string) => Promise<Uint8Array>,
): Promise<Table> {
  if (source.type === 'generator') return generateTable(source);
  if (source.type === 'text') return textTable(source.text);
  const { file, title } = findSample(source.id);
  const [bytes, { readTable }] = await Promise.all([readSample(file), import('./read-table.ts')]);
  return readTable(bytes, title);
}
