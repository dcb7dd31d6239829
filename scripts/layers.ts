// The one rule of the layout: a folder imports only from folders that stand before it in this list, type imports
// included. So no two folders can depend on each other. docs/architecture.md draws the same order.
import { posix } from 'node:path';

const within = (parent: string, names: string): string[] => names.split(' ').map((name) => `${parent}/${name}`);

/** A folder's subfolders belong to it, unless they are listed. `*` is any feature that no other feature imports. */
const ORDER = [
  'engine',
  ...within('engine', 'language project program cells files graph schedule backends data model training'),
  ...within('engine', 'inspect results edits advice search export import session lessons assignments library index.ts'),
  'workers',
  'app/ui',
  ...within('app/state', 'project view data training results storage start.ts'),
  ...within('app/features', 'common training inspector equations editor examples data export share lessons *'),
  'app/shell',
  'app/main.tsx',
];

const IMPORT = /(?:\bfrom|\bimport)\s*\(?'(\.[^']+)'/g;

/** The layer that a file is in, and its place in the order. Undefined for a folder that has not been given one. */
function layerOf(path: string): { name: string; rank: number } | undefined {
  const listed = ORDER.findLast((name) => name !== 'engine' && `${path}/`.startsWith(`${name}/`));
  if (listed) return { name: listed, rank: ORDER.indexOf(listed) };
  const feature = /^app\/features\/[^/]+(?=\/)/.exec(path)?.[0];
  if (feature) return { name: feature, rank: ORDER.indexOf('app/features/*') };
  return posix.dirname(path) === 'engine' ? { name: 'engine', rank: 0 } : undefined;
}

/** What is wrong with the place or the imports of one source file. Its path is from the top of the project. */
export function layerProblems(path: string, source: string): string[] {
  const own = layerOf(path);
  if (!own) return [`${path} is in no layer. Give its folder a place in scripts/layers.ts.`];
  return [...source.matchAll(IMPORT)].flatMap(([, specifier]) => {
    const other = layerOf(posix.join(posix.dirname(path), specifier));
    if (!other || other.name === own.name || other.rank < own.rank) return [];
    return [`${path} imports ${specifier}, but ${other.name} does not stand before ${own.name} in scripts/layers.ts.`];
  });
}
