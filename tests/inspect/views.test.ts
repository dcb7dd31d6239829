import { expect, test } from 'vitest';
import { arrowsOf, seatsOf } from '../../app/features/inspector/views/unrolled.ts';
import { principalComponents } from '../../engine/inspect/principal.ts';
import { outputError } from '../graphs.ts';
import { expectClose } from '../support.ts';

test('principal components are the axes of a tilted ellipse', () => {
  const angle = (step) => (2 * Math.PI * step) / 50;
  const [long, short] = [
    [0.6, 0, 0.8],
    [0, 1, 0],
  ];
  const valueAt = (step, unit) => 7 + 3 * Math.cos(angle(step)) * long[unit] + Math.sin(angle(step)) * short[unit];
  const [first, second] = principalComponents(100, 3, valueAt);
  expectClose([...first.direction, ...second.direction], [long, short]);
  expectClose([first.share, second.share, first.valueAt(0)], [0.9, 0.1, 3]);
});

test.each([2, Number.NaN])('a state that stays at %d has no direction', (value) => {
  const components = principalComponents(10, 2, () => value);
  expect(components.map(({ share, direction }) => [share, ...direction])).toEqual([
    [0, 0, 0],
    [0, 0, 0],
  ]);
});

test('unrolling turns each tap into an arrow from an earlier step', () => {
  const lagsInto = (id) => arrowsOf(outputError()).flatMap(({ to, lag }) => (to === id ? lag : []));
  expect([lagsInto('past_x'), lagsInto('past_y'), lagsInto('head')]).toEqual([[0, 1], [1, 2, 3], [0]]);
  const levels = [...seatsOf(outputError())].map(([id, { level }]) => [id, level]);
  expect(Object.fromEntries(levels)).toEqual({ x: 0, past_x: 1, past_y: 1, hidden: 2, head: 3, y: 4 });
});
