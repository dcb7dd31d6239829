import { expect, test, vi } from 'vitest';

const begun = vi.hoisted(() => []);

vi.mock('zustand', async (original) => {
  const zustand = await original();
  const create = (initial) => Object.assign(zustand.create(initial), { subscribe: () => begun.push('a subscription') });
  return { ...zustand, create };
});

test('importing a module of the app subscribes to nothing and starts no worker', async () => {
  vi.stubGlobal('navigator', { userAgent: '' });
  vi.stubGlobal('location', { hash: '' });
  for (const name of ['addEventListener', 'Worker', 'matchMedia']) vi.stubGlobal(name, () => begun.push(name));
  const modules = import.meta.glob(['../../app/**/*.{ts,tsx}', '!../../app/main.tsx']);
  for (const load of Object.values(modules)) await load();
  expect(Object.keys(modules).length).toBeGreaterThan(200);
  expect(begun).toEqual([]);
}, 120_000);
