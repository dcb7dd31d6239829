import { proxy, type Remote, wrap } from 'comlink';
import type { Listener } from '../../engine/session/publisher.ts';
import type { Session } from '../../engine/session/session.ts';
import type { TrainingWorker } from '../../workers/training.ts';

/** One life of the training worker. Once it has crashed, calls resolve with undefined instead of hanging. */
export class Connection {
  private readonly session: Remote<Session>;
  private readonly waiting = new Set<(result: undefined) => void>();
  private hasCrashed = false;

  constructor(listener: Listener, onCrash: (cause: string) => void) {
    const worker = new Worker(new URL('../../workers/training.ts', import.meta.url), {
      type: 'module',
      name: 'training',
    });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      if (this.hasCrashed) return;
      this.hasCrashed = true;
      worker.terminate();
      onCrash(event.message ?? 'its code could not be loaded');
      for (const resolve of this.waiting) resolve(undefined);
    });
    const remote = wrap<TrainingWorker>(worker);
    void remote.listen(proxy(async (update) => (this.hasCrashed ? 0 : listener(update))));
    this.session = remote.session as unknown as Remote<Session>;
  }

  call<Result>(method: (session: Remote<Session>) => Promise<Result>): Promise<Result | undefined> {
    if (this.hasCrashed) return Promise.resolve(undefined);
    return new Promise((resolve, reject) => {
      this.waiting.add(resolve);
      method(this.session)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(resolve));
    });
  }
}
