import { expect, test } from 'vitest';
import { extentOf } from '../../app/features/inspector/draw.ts';

const axisFor = (prediction) => {
  const curves = [[0, 1, 0, 1, 0, 1], prediction].map((values) => ({ valueAt: (step) => values[step] }));
  return extentOf({ curves, showsError: true }, 6);
};

test('the axis of an output stretches for a prediction that is out of sight, but not for a stray or runaway one', () => {
  expect(axisFor([-1, -2, -1, -2, -1, -2])).toEqual({ low: -2, high: 1 });
  expect(axisFor([3, 1, 0, 1, 0, 1])).toEqual({ low: 0, high: 1 });
  expect(axisFor([1, 10, 100, 1e3, 1e4, Number.NaN])).toEqual({ low: 0, high: 1 });
});
