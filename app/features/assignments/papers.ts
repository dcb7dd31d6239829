// What one file that is dropped on the table of marks adds to it.
import type { Paper } from '../../../engine/assignments/marks.ts';
import { ASSIGNMENT_FORMAT, ASSIGNMENT_LIMITS } from '../../../engine/assignments/schema.ts';
import { sum } from '../../../engine/collections.ts';
import { CLUTTER, entriesOf, unzip } from '../../../engine/data/read/unpack.ts';
import { UnrollError } from '../../../engine/errors.ts';
import { readHandIn } from './examiner.ts';
import { formatIn } from './format-in.ts';
import { keep, keptIn } from './shelf.ts';

function unpacked(bytes: Uint8Array, archive: string): Record<string, Uint8Array> | undefined {
  try {
    const size = sum(entriesOf(bytes, archive).map(({ originalSize }) => originalSize));
    return size > ASSIGNMENT_LIMITS.archive ? undefined : unzip(bytes, archive, ({ name }) => !CLUTTER.test(name));
  } catch {
    throw new UnrollError('The archive is damaged. Download it again.');
  }
}

/** Course websites give a class's uploads as one archive. */
async function filesIn(archive: File): Promise<File[]> {
  const limit = ASSIGNMENT_LIMITS.archive;
  const entries = archive.size <= limit && unpacked(new Uint8Array(await archive.arrayBuffer()), archive.name);
  if (!entries) throw new UnrollError(`The archive holds over ${limit / 1e6} MB. Unpack it, and drop its files.`);
  const files = Object.entries(entries).map(([name, bytes]) => new File([bytes.slice()], name));
  if (files.length === 0) throw new UnrollError('The archive is empty.');
  return files;
}

/** A loose assignment is kept, to be marked against. One in an archive came from a student, and never is. */
export async function papersIn(file: File): Promise<Paper[]> {
  if (/\.zip$/i.test(file.name)) return Promise.all((await filesIn(file)).map(readHandIn));
  if ((await formatIn(file)) !== ASSIGNMENT_FORMAT) return [await readHandIn(file)];
  const { isOwn } = await keep(await keptIn(file));
  // The teacher had no need to drop it, so a student may have sent it back by mistake.
  return isOwn ? [{ file: file.name, problem: 'This is the assignment itself, not a hand-in.' }] : [];
}
