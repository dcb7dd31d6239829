// Lets the page notice a worker's death, which the browser does not report. `deathOf` is the other half.

export const liveness = {
  /** The name of a lock that is held for as long as this worker lives. Pages on plain HTTP have no locks. */
  holdLock(): Promise<string | undefined> {
    return new Promise((resolve) => {
      if (!navigator.locks) return resolve(undefined);
      const name = `worker ${crypto.randomUUID()}`;
      navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(() => resolve(undefined));
    });
  },
  isAlive: (): boolean => true,
};
