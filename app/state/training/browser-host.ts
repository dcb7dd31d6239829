// What the link to the trainer needs from a real browser.
import { flushSync } from 'react-dom';
import { Connection } from './connection.ts';
import type { LinkHost } from './link.ts';

/** A frame is not waited for any longer than this, since a tab that has just been hidden never gets it. */
const LONGEST_FRAME = 500;

export const BROWSER_HOST: LinkHost = {
  connect: (listener, onCrash) => new Connection(listener, onCrash),
  async draw(changes) {
    const began = performance.now();
    // Drawing at once lets us tell the worker what an update really costs.
    flushSync(changes);
    // The charts draw in a microtask of their own.
    await Promise.resolve();
    const drawing = performance.now() - began;
    return drawing + (await nextPaint());
  },
  wasReloaded() {
    const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    return visit?.type === 'reload';
  },
};

/** Resolves with the time that layout and painting took. Waiting for it spares a slow screen a queue of frames. */
function nextPaint(): Promise<number> {
  return new Promise((resolve) => {
    if (document.hidden) return resolve(0);
    setTimeout(resolve, LONGEST_FRAME, 0);
    requestAnimationFrame(() => {
      const began = performance.now();
      setTimeout(() => resolve(performance.now() - began));
    });
  });
}
