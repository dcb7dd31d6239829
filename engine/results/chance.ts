/** A lead of this many standard errors comes about by luck less than once in a hundred times. */
const CONVINCING = 2.5;

/** Whether a lead over a baseline, given step by step, is more than luck would give. */
export function isBeyondChance(leads: ArrayLike<number>): boolean {
  let [total, squares] = [0, 0];
  for (let at = 0; at < leads.length; at++) {
    total += leads[at];
    squares += leads[at] ** 2;
  }
  const spread = Math.sqrt(Math.max(squares - total ** 2 / leads.length, 0));
  return total > CONVINCING * spread;
}
