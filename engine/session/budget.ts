/** Spaces out a recurring chore by what it last cost, so that it takes no more than its share of the time. */
export class Budget {
  private readonly share: number;
  private readonly leastGap: number;
  private dueAt = 0;

  /** Times are in milliseconds. */
  constructor(share: number, leastGap: number) {
    this.share = share;
    this.leastGap = leastGap;
  }

  isDue(now: number): boolean {
    return now >= this.dueAt;
  }

  spend(began: number, cost: number): void {
    this.dueAt = began + Math.max(this.leastGap, cost / this.share);
  }
}
