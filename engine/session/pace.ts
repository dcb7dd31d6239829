// How fast a run may go, and how fast it does. Times are in milliseconds.

export type Pace = 'eased' | 'full' | 'class' | 'slow';

/** The least time from one step to the next. */
const GAPS: Record<Pace, (step: number) => number> = {
  // A small model does most of its learning within one frame. This spreads its first steps over a second.
  eased: (step) => (step < 200 ? 240 / (step + 2) : 0),
  full: () => 0,
  class: () => 10,
  slow: () => 100,
};

/** A late timer is made up for, up to this long, so that a hidden tab keeps the pace. */
const CATCH_UP = 1000;
const MEASURED_OVER = 250;

export class Pacer {
  pace: Pace = 'eased';
  stepsPerSecond?: number;
  private nextAt = 0;
  private lap = { began: 0, steps: 0, isFirst: true };

  start(now: number): void {
    this.nextAt = now;
    this.lap = { began: now, steps: 0, isFirst: true };
  }

  /** How long until the next step is due. */
  wait(now: number): number {
    return Math.max(0, this.nextAt - now);
  }

  stepped(step: number, now: number): void {
    const { lap } = this;
    this.nextAt = Math.max(this.nextAt, now - CATCH_UP) + GAPS[this.pace](step);
    lap.steps++;
    const elapsed = now - lap.began;
    const isOver = elapsed >= MEASURED_OVER;
    if (isOver || (lap.isFirst && lap.steps > 1 && elapsed > 0)) this.stepsPerSecond = (1000 * lap.steps) / elapsed;
    if (isOver) this.lap = { began: now, steps: 0, isFirst: false };
  }
}
