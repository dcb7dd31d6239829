import { expect, test } from 'vitest';
import {
  cellNameProblem,
  copyCell,
  removeCell,
  renameCell,
  setEquations,
} from '../../app/features/equations/own-cells.ts';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import { alone, problemsOf } from './support.ts';

const { equations } = CATALOGUE.get('miru2');
const original = alone('miru2', { options: { lambda: 0.9, theta: 0.1, act: 'relu' } });
const copied = copyCell(original, original.nodes[1]);

test('a copy keeps the equations and the options, under a free name', () => {
  expect(copied.cells).toEqual({ 'my-miru2': equations });
  expect(copied.nodes[1]).toEqual({ ...original.nodes[1], cell: 'my-miru2' });
  expect(Object.keys(copyCell(copied, original.nodes[1]).cells)).toHaveLength(2);
});

test('text with errors is kept, and so are the options', () => {
  const broken = setEquations(copied, 'my-miru2', 'state h +');
  expect(broken.cells['my-miru2']).toBe('state h +');
  expect(broken.nodes).toBe(copied.nodes);
});

test('options that are gone, or are now of another kind, are dropped', () => {
  const source = "state h\noption lambda = 1\noption act = 2\nh' = act * lambda * W @ x\noutput h'";
  const changed = setEquations(copied, 'my-miru2', source);
  expect(changed.nodes[1].options).toEqual({ lambda: 0.9 });
  expect(problemsOf(changed)).toBe('');
});

test('nodes follow a renamed cell, whatever its name', () => {
  const renamed = setEquations(renameCell(copied, 'my-miru2', '__proto__'), '__proto__', `${equations}# mine`);
  expect(Object.entries(renamed.cells)).toEqual([['__proto__', `${equations}# mine`]]);
  expect(problemsOf(renamed)).toBe('');
  expect(removeCell(renamed, '__proto__').cells).toBeUndefined();
});

test('a name cannot be empty or taken', () => {
  for (const name of ['', 'lstm', 'my-miru2']) expect(cellNameProblem(copied, name)).toBeDefined();
  expect(cellNameProblem(copied, 'constructor')).toBeUndefined();
});
