// Chooses the steps of a sequence of symbols that a card has room for.
import { range } from '../../../engine/collections.ts';

/** A step, or the mark that stands for those left out. */
export type Shown = number | 'gap';

const ROOM = 16;
/** Memory tasks put the answer at the end. */
const KEPT_AT_END = 4;

/** The longest waits, in which every row is 0, go first. If that is not enough, the middle goes. */
export function abridge(rows: number[][]): Shown[] {
  const steps = range(rows[0].length);
  const waits: number[][] = [];
  for (const step of steps.filter((each) => rows.every((row) => row[each] === 0))) {
    if (waits.at(-1)?.at(-1) !== step - 1) waits.push([]);
    waits.at(-1)?.push(step);
  }
  const shown: Shown[] = [...steps];
  for (const wait of waits.sort((a, b) => b.length - a.length)) {
    // The first zero stays, to show what the mark stands for.
    const dropped = Math.min(wait.length - 1, shown.length - ROOM + 1);
    if (dropped > 1) shown.splice(shown.indexOf(wait[1]), dropped, 'gap');
  }
  if (shown.length > ROOM) shown.splice(ROOM - KEPT_AT_END - 1, shown.length - ROOM + 1, 'gap');
  return shown;
}
