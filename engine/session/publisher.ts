// Decides what the page is told, and when. Each kind of news is spaced out by what it was measured to cost.
import { Budget } from './budget.ts';
import type { Checkpoint, Update } from './messages.ts';

/** Where the news comes from. Each part is only asked for when it is due. */
export interface Sources {
  progress(): Pick<Update, 'revision' | 'progress' | 'warning'>;
  snapshot(): Update['snapshot'];
  checkpoint(): Checkpoint | undefined;
}

/** Resolves, once the page has drawn the update, with the milliseconds that this took. */
export type Listener = (update: Update) => Promise<number>;

const FRAME = 33;

export class Publisher {
  /** Milliseconds spent here in all. */
  spent = 0;
  private readonly sources: Sources;
  private readonly listener: Listener;
  private readonly now: () => number;
  // The first three come out of training time, and add up to 8% of it. The last is of the page's own time.
  private readonly progress = new Budget(0.015, FRAME);
  private readonly snapshots = new Budget(0.055, FRAME);
  private readonly checkpoints = new Budget(0.01, 1000);
  private readonly page = new Budget(0.2, FRAME);
  private unanswered = 0;

  constructor(sources: Sources, listener: Listener, now: () => number) {
    this.sources = sources;
    this.listener = listener;
    this.now = now;
  }

  /** Sends whatever is due. A page that is still busy with the last update gets nothing, and is not waited for. */
  offer(): void {
    const now = this.now();
    if (this.unanswered > 0 || !this.page.isDue(now) || !this.progress.isDue(now)) return;
    this.send({ snapshot: this.snapshots.isDue(now), checkpoint: this.checkpoints.isDue(now) });
  }

  /** Sends the progress now, and the parts asked for. */
  send(parts: { snapshot?: boolean; checkpoint?: boolean } = {}): void {
    const { sources } = this;
    const snapshot = parts.snapshot ? this.timed(this.snapshots, sources.snapshot) : undefined;
    const checkpoint = parts.checkpoint ? this.timed(this.checkpoints, sources.checkpoint) : undefined;
    const began = this.now();
    this.unanswered++;
    void this.timed(this.progress, () => this.listener({ ...sources.progress(), snapshot, checkpoint }))
      .then((cost) => this.page.spend(began, cost))
      .finally(() => this.unanswered--);
  }

  private timed<Result>(budget: Budget, chore: () => Result): Result {
    const began = this.now();
    const result = chore();
    const cost = this.now() - began;
    budget.spend(began, cost);
    this.spent += cost;
    return result;
  }
}
