import type { Threads } from '../engine/session/crew.ts';

/** Workers that a worker starts, and that end with it. */
export const webWorkers: Threads = {
  cores: navigator.hardwareConcurrency || 1,
  start(onShares, onDeath) {
    const worker = new Worker(new URL('./gradient.ts', import.meta.url), { type: 'module', name: 'gradient' });
    worker.onmessage = ({ data }) => onShares(data);
    worker.onerror = (event) => {
      // Otherwise it would travel on to the page, as a crash of the training worker.
      event.preventDefault();
      onDeath();
    };
    return { send: (errand) => worker.postMessage(errand), close: () => worker.terminate() };
  },
};
