// What every way of bringing in a data file has in common.

import type { Table } from '../../../engine/data/table.ts';
import { plural, quote, UnrollError } from '../../../engine/errors.ts';
import { checkFileSize } from '../../../engine/project/data-limits.ts';
import type { DataFile } from '../../state/data/reader.ts';

export const DATA_ENDINGS = '.csv,.tsv,.tab,.txt,.dat,.log,.lvm,.prn,.xlsx,.mat,.npy,.npz,.gz,.zip';

const NOTES_SHOWN = 2;

export async function contentOf(file: File): Promise<DataFile> {
  checkFileSize(file.name, file.size);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new UnrollError(`${quote(file.name)} could not be opened. Choose a file, not a folder.`);
  });
  return { name: file.name, bytes: new Uint8Array(buffer) };
}

/** "rig.csv.gz" gives "rig". */
export function stemOf(fileName: string): string {
  return fileName.replace(/(\.[a-z]{3,4})?(\.gz|\.zip)?$/i, '') || fileName;
}

/** The message after a file is read: its size, what came of it, and the first things that the reader assumed. */
export function describeReading({ rowCount, file }: Table, outcome: string): string {
  const notes = file?.notes ?? [];
  const more = notes.length > NOTES_SHOWN && `The panel has ${plural(notes.length - NOTES_SHOWN, 'more note')}.`;
  return [`Read ${plural(rowCount, 'row')}.`, outcome, ...notes.slice(0, NOTES_SHOWN), more].filter(Boolean).join(' ');
}
