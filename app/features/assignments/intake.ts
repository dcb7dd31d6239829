import { ASSIGNMENT_FORMAT, HAND_IN_FORMAT } from '../../../engine/assignments/schema.ts';
import { messageOf, quote, UnrollError } from '../../../engine/errors.ts';
import { unpackLink } from '../../../engine/files/link.ts';
import { notify } from '../../ui/toasts.ts';
import { showMarks } from './commands.ts';
import { formatIn } from './format-in.ts';
import { addFiles, useMarking } from './marking.ts';
import { keptIn, keptOf } from './shelf.ts';
import { workOn } from './work.ts';

export function takeLink(text: string): Promise<void> {
  return workOn(keptOf(unpackLink(text)));
}

/** An assignment by itself is to be worked on. With any hand-in, or while the table is open, all is to be marked. */
export async function takeFiles(files: File[]): Promise<boolean> {
  const formats = await Promise.all(files.map(formatIn));
  const { isShown } = useMarking.getState();
  if (isShown || formats.includes(HAND_IN_FORMAT)) {
    if (!isShown) showMarks();
    await addFiles(files);
    return true;
  }
  const first = files.find((_, at) => formats[at] === ASSIGNMENT_FORMAT);
  if (!first) return false;
  await workOn(
    await keptIn(first).catch((error) => {
      throw new UnrollError(`${quote(first.name)} was not opened. ${messageOf(error)}`);
    }),
  );
  if (files.length > 1) notify(`Only ${quote(first.name)} was opened. An assignment carries its own data.`);
  return true;
}
