// Shares a training step's shards among this thread and others, its members. They exchange copies, since a page cannot
// share memory without special headers. A shard gives the same bits wherever it is computed, so this thread never has
// to rely on a member: whatever is late, or was lost with a member that died, it computes itself.
import { range } from '../collections.ts';
import { LEAST_COST, type Shard, type Share } from '../model/shards.ts';
import { fulfilHere, type Order, shareHere, type Work } from '../model/work.ts';
import type { Program } from '../program/program.ts';
import { copyOfShare, type Errand } from './member.ts';

export interface Thread {
  send(errand: Errand): void;
  close(): void;
}

/** Web Workers in the app, and worker threads on the command line. */
export interface Threads {
  cores: number;
  start(onShares: (shares: Share[]) => void, onDeath: () => void): Thread;
}

interface Member {
  thread: Thread;
  /** The program that it has been sent. */
  program?: Program;
  /** While it has an errand: when it counts as dead, and who wants the shares. */
  errand?: { deadline: number; settle(shares?: Share[]): void };
}

/** Times are in milliseconds. */
export const PATIENCE = {
  /** Members are started only after this much work that they could have shared, since starting one takes as long. */
  beforeStarting: 100,
  /** A member is waited for as long again as this thread's own part took, and this much more. */
  late: 2,
  /** A browser does not say when it ends a worker. One that is silent this long, and for twenty steps, is replaced. */
  silent: 5000,
};
/** After this many deaths with no answer between them, threads do not work here. */
const MOST_DEATHS = 3;
/** A long order goes in rounds of this many shards a thread, which bounds the memory that their shares take. */
const ROUND = 8;

export class Crew {
  /** While this is set, this thread works alone. */
  standsAside = false;
  /** How many threads the latest order could keep busy, and how many were there to share it. */
  wanted = 1;
  working = 1;
  private readonly threads: Threads;
  private readonly patience: typeof PATIENCE;
  private members: Member[] = [];
  private deaths = 0;
  private timeSpent = 0;
  private longestRound = 0;

  constructor(threads: Threads, patience = PATIENCE) {
    this.threads = threads;
    this.patience = patience;
  }

  /** Gives undefined, and leaves the work unfinished, if it is no longer wanted after a wait. */
  async finish<Result>(work: Work<Result>, isWanted = (): boolean => true): Promise<Result | undefined> {
    for (;;) {
      const next = work.next();
      if (next.done) return next.value;
      const order = next.value;
      const threads = this.threadsFor(order);
      this.wanted = threads;
      this.working = 1;
      if (threads === 1) fulfilHere(order);
      for (let first = 0; threads > 1 && first < order.count; first += ROUND * threads) {
        await this.round(order, first, Math.min(ROUND * threads, order.count - first), threads, isWanted);
        if (!isWanted()) return undefined;
      }
    }
  }

  /** Ends the members, which frees their memory. Later work starts new ones. */
  dismiss(): void {
    for (const member of this.members) this.remove(member);
    this.deaths = this.timeSpent = this.longestRound = 0;
  }

  /** No more than would shorten the longest part: four shards keep three threads busy for as long as two. */
  private threadsFor({ network, count, cost }: Order): number {
    if (this.standsAside || network.backend.name !== 'wasm') return 1;
    const most = Math.max(1, Math.min(this.threads.cores, count, Math.floor(cost / LEAST_COST)));
    return Math.ceil(count / Math.ceil(count / most));
  }

  private async round(
    order: Order,
    first: number,
    count: number,
    threads: number,
    isWanted: () => boolean,
  ): Promise<void> {
    const began = performance.now();
    const { weights, network } = order;
    const idle = this.muster(threads - 1).filter(({ errand }) => !errand);
    const ready = idle.filter(({ program }) => program === network.program).slice(0, count - 1);
    this.working = Math.max(this.working, ready.length + 1);

    // This thread's part is the last, so the members are already at work while it is prepared, and the smallest.
    let next = first;
    const deal = (hand: number): Shard[] =>
      range(Math.floor((count + ready.length - hand) / (ready.length + 1))).map(() => copyOfShard(order.shard(next++)));
    const errands = ready.map((member, hand) => {
      const shards = deal(hand);
      return { shards, answer: this.send(member, { weights, shards }) };
    });
    const own = deal(ready.length);
    // A newcomer compiles and warms up on a shard whose share nobody waits for.
    for (const member of idle.filter(({ program }) => program !== network.program)) {
      member.program = network.program;
      void this.send(member, { program: network.program, weights, shards: own.slice(0, 1) });
    }

    const compute = (shards: Shard[]): Share[] => shards.map((shard) => copyOfShare(shareHere(order, shard)));
    const ownShares = compute(own);
    const ownTime = performance.now() - began;
    const answers = await within(
      ownTime + this.patience.late,
      errands.map(({ answer }) => answer),
    );
    this.timeSpent += ownTime;
    this.longestRound = Math.max(this.longestRound, ownTime);
    if (!isWanted()) return;
    const shares = [...errands.flatMap(({ shards }, hand) => answers[hand] ?? compute(shards)), ...ownShares];
    for (const [index, share] of shares.entries()) order.receive(first + index, share);
  }

  /** Replaces the dead, and starts members until there are as many as wanted. */
  private muster(wanted: number): Member[] {
    for (const member of this.members)
      if (member.errand && performance.now() > member.errand.deadline) this.bury(member);
    const isWorthIt = this.timeSpent >= this.patience.beforeStarting;
    while (isWorthIt && this.members.length < wanted && this.deaths < MOST_DEATHS) this.recruit();
    return this.members.slice(0, wanted);
  }

  private recruit(): void {
    const onShares = (shares: Share[]): void => {
      this.deaths = 0;
      member.errand?.settle(shares);
    };
    let member: Member;
    try {
      member = { thread: this.threads.start(onShares, () => this.bury(member)) };
      this.members.push(member);
    } catch {
      this.deaths++;
    }
  }

  private send(member: Member, errand: Errand): Promise<Share[] | undefined> {
    return new Promise((resolve) => {
      member.errand = {
        deadline: performance.now() + this.patience.silent + 20 * this.longestRound,
        settle(shares) {
          member.errand = undefined;
          resolve(shares);
        },
      };
      member.thread.send(errand);
    });
  }

  private bury(member: Member): void {
    if (this.members.includes(member)) this.deaths++;
    this.remove(member);
  }

  private remove(member: Member): void {
    this.members = this.members.filter((other) => other !== member);
    member.thread.close();
    member.errand?.settle();
  }
}

function copyOfShard(shard: Shard): Shard {
  const copy = (sequence: Float32Array): Float32Array => sequence.slice();
  return { ...shard, streams: shard.streams.map(copy), targets: shard.targets.map(copy) };
}

/** What each promise has given by then. */
async function within<Value>(milliseconds: number, promises: Promise<Value>[]): Promise<(Value | undefined)[]> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), milliseconds);
  });
  const values = await Promise.all(promises.map((promise) => Promise.race([promise, timeout])));
  clearTimeout(timer);
  return values;
}
