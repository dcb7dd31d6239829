import { expect, test } from 'vitest';
import { sliceSeries } from '../../engine/data/series.ts';
import { portsOf } from '../../engine/model/ports.ts';
import { Random } from '../../engine/random.ts';
import { fitArx, isStable, runArx } from '../../engine/results/arx.ts';
import { fitBaselines } from '../../engine/results/baselines.ts';
import { fitLinearBaseline } from '../../engine/results/linear-baseline.ts';
import { autocorrelation, extremeSteps } from '../../engine/results/residuals.ts';
import { input, output, plant, series } from '../graphs.ts';

const ports = (inputs, outputs) => portsOf({ nodes: [...(inputs ? [input(inputs)] : []), output(outputs)] });

function worstError(baseline, data, column, warmup) {
  const predicted = baseline.predict(data, warmup).get(column);
  return Math.max(...data.columns.get(column).map((value, t) => (t < warmup ? 0 : Math.abs(value - predicted[t]))));
}

test('least squares finds the coefficients of a known plant', () => {
  const { columns } = plant(200);
  const channels = [columns.get('y1'), columns.get('x1')];
  const model = fitArx([channels], { outputs: 1, inputs: 1 }, { na: 2, nb: 1, nk: 1 });
  expect([...model.coefficients[0]]).toEqual([1.2, -0.5, 0.8, 1.4].map((value) => expect.closeTo(value, 8)));
});

test('a free run never looks at measured outputs past the warm-up, and one step always does', () => {
  const halving = { terms: [{ channel: 0, lag: 1 }], coefficients: [Float64Array.of(0.5, 0)] };
  const measured = [Float64Array.of(8, 8, 100, 100)];
  expect([...runArx(halving, measured, 2)[0]]).toEqual([0, 4, 4, 2]);
  expect([...runArx(halving, measured, Infinity)[0]]).toEqual([0, 4, 4, 50]);
});

test('coupled outputs, a dead time, a constant input and several sequences are fitted exactly', () => {
  const record = (length, seed) => {
    const random = new Random(seed);
    const [x1, x2] = [0, 1].map(() => Array.from({ length }, () => random.normal()));
    const [y1, y2] = [0, 1].map(() => Array.from({ length: 3 }, () => random.normal()));
    for (let t = 3; t < length; t++) {
      y1.push(0.5 * y1[t - 1] - 0.3 * y2[t - 1] + x1[t - 3] + 2);
      y2.push(0.4 * y1[t - 1] + 0.2 * y2[t - 1] - x2[t - 2]);
    }
    return series({ x1, x2, x3: x1.map(() => 7), y1, y2 });
  };
  const baseline = fitLinearBaseline(ports(3, 2), [record(150, 1), record(5, 2), record(90, 3)], 15);
  for (const column of ['y1', 'y2']) expect(worstError(baseline, record(80, 4), column, 15)).toBeLessThan(1e-6);
});

test('without inputs it is autoregressive', () => {
  const wave = series({ y1: Array.from({ length: 300 }, (_, t) => 50 + Math.sin(t / 3)) });
  const baseline = fitLinearBaseline(ports(0, 1), [sliceSeries(wave, 0, 200)], 10);
  expect(baseline.name).toMatch(/^AR\(\d+\)$/);
  expect(worstError(baseline, sliceSeries(wave, 200, 300), 'y1', 10)).toBeLessThan(1e-6);
});

test('too little data gives no linear baseline', () => {
  expect(fitLinearBaseline(ports(1, 1), [plant(6)], 0)).toBeUndefined();
});

test('baselines never learn from the range that they are scored on', () => {
  const data = series({ x1: [0, 0, 0, 0, 0, 0], y1: [1, 1, 4, 4, 100, 100] });
  const [train, validation, held] = [0, 2, 4].map((from) => [sliceSeries(data, from, from + 2)]);
  const fit = (range) => fitBaselines({}, ports(1, 1), { train, validation, test: held }, { range, warmup: 0 });
  expect(fit('validation').means.get('y1')).toBe(1);
  expect(fit('test').means.get('y1')).toBe(2.5);
  expect(fit('test').training).toHaveLength(1);
});

test('a long plot keeps its spikes, and correlation stays within sequences', () => {
  const residuals = new Float64Array(50_000);
  residuals[31_337] = -9;
  expect(extremeSteps(residuals)).toContain(31_337);
  expect(extremeSteps(residuals).length).toBeLessThanOrEqual(2000);
  expect(autocorrelation(Float64Array.of(1, 1, -1, -1), [0, 0, 1, 1])).toEqual([0.5]);
});

test('a loop that grows is not stable, but an integrator is', () => {
  const loop = (gain) => ({ terms: [{ channel: 0, lag: 1 }], coefficients: [Float64Array.of(gain, 0)] });
  expect([0.9, 1, 1.01, -1.01].map((gain) => isStable(loop(gain), { outputs: 1 }, 500))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('the baseline stays bounded even where the best fit would grow without end', () => {
  const random = new Random(3);
  const growth = series({ y1: Array.from({ length: 200 }, (_, t) => 1.02 ** t + random.uniform(-0.1, 0.1)) });
  const onwards = series({ y1: [...growth.columns.get('y1'), ...Array(2000).fill(0)] });
  const predicted = fitLinearBaseline(ports(0, 1), [growth], 10)?.predict(onwards, 200).get('y1') ?? [];
  expect(Math.max(...predicted.map(Math.abs), 0)).toBeLessThan(1e4);
});
