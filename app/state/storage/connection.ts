import { type IDBPDatabase, openDB } from 'idb';

/** Gives a function that opens the database when it is first needed, and again whenever the connection has been lost. */
export function connector(name: string, stores: string[]): () => Promise<IDBPDatabase> {
  let connection: Promise<IDBPDatabase> | undefined;
  const forget = (): void => {
    connection = undefined;
  };
  return async () => {
    connection ??= openDB(name, 1, {
      upgrade(created) {
        for (const store of stores) created.createObjectStore(store);
      },
      // A newer Unroll in another tab is waiting to upgrade the database.
      blocking(_current, _wanted, { target }) {
        (target as IDBDatabase).close();
        forget();
      },
      terminated: forget,
    });
    connection.catch(forget);
    return connection;
  };
}
