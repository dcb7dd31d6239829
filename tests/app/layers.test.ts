import { expect, test } from 'vitest';
import { layerProblems } from '../../scripts/layers.ts';

test.each([
  ['engine/graph/a.ts', "import { b } from '../program/b.ts';", 0],
  ['engine/program/a.ts', "import type { B } from '../graph/b.ts';", 1],
  ['engine/errors.ts', "export { b } from './graph/b.ts';", 1],
  ['engine/unplaced/a.ts', '', 1],
  ['app/state/data/a.ts', "await import('../../features/data/b.ts');", 1],
  ['app/ui/A.tsx', "import '../shell/shell.module.css';", 1],
  ['app/features/new/a.ts', "import { b } from '../editor/b.ts';", 0],
  ['app/features/new/a.ts', "import { b } from '../newer/b.ts';", 1],
])('%s with `%s` has %i problems', (path, source, count) => {
  expect(layerProblems(path, source)).toHaveLength(count);
});
