import { proxy, type Remote, wrap } from 'comlink';
import type { Listener } from '../../../engine/session/publisher.ts';
import type { Session } from '../../../engine/session/session.ts';
import type { TrainingWorker } from '../../../workers/training.ts';
import { deathOf } from './death.ts';
import type { SessionConnection } from './link.ts';

/** One life of the training worker. Once it has crashed, calls resolve with undefined instead of hanging. */
export class Connection implements SessionConnection {
  private readonly worker: Worker;
  private readonly session: Remote<Session>;
  private readonly waiting = new Set<(result: undefined) => void>();
  private hasEnded = false;

  constructor(listener: Listener, onCrash: (cause: string) => void) {
    const worker = new Worker(new URL('../../../workers/training.ts', import.meta.url), {
      type: 'module',
      name: 'training',
    });
    this.worker = worker;
    const crash = (cause: string): void => {
      if (this.hasEnded) return;
      this.close();
      onCrash(cause);
    };
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      crash(event.message ?? 'its code could not be loaded');
    });
    const remote = wrap<TrainingWorker>(worker);
    void deathOf(remote).then(() => crash('the browser ended it'));
    void remote.listen(proxy(async (update) => (this.hasEnded ? 0 : listener(update))));
    this.session = remote.session;
  }

  close(): void {
    this.hasEnded = true;
    this.worker.terminate();
    for (const resolve of this.waiting) resolve(undefined);
  }

  call<Result>(method: (session: Remote<Session>) => Promise<Result>): Promise<Result | undefined> {
    if (this.hasEnded) return Promise.resolve(undefined);
    return new Promise((resolve, reject) => {
      this.waiting.add(resolve);
      method(this.session)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(resolve));
    });
  }
}
