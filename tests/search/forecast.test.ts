import { describe, expect, test } from 'vitest';
import { SERIES, seriesOf } from '../../bench/accuracy/series.ts';
import { createWasmBackend } from '../../engine/backends/wasm/index.ts';
import { range, sum } from '../../engine/collections.ts';
import { loadProject } from '../../engine/files/load.ts';
import { saveProject } from '../../engine/files/save.ts';
import { analyse, isError } from '../../engine/graph/analyse.ts';
import { Network } from '../../engine/model/network.ts';
import { Random } from '../../engine/random.ts';
import { forecast } from '../../engine/results/forecast.ts';
import { findSeason } from '../../engine/results/season.ts';
import { trendOf } from '../../engine/search/forecast/seasons.ts';
import { prepareSearch } from '../../engine/search/prepare.ts';
import { search } from '../../engine/search/search.ts';
import { tableOf } from './plants.ts';

const backend = createWasmBackend();
const errorOf = (values, truth) => sum(truth.map((value, step) => Math.abs(value - values[step]))) / truth.length;

async function forecastOf(columns, request, future?) {
  const problem = prepareSearch(tableOf(columns), request);
  const found = await search(problem);
  const network = new Network(loadProject(saveProject(found.winner.project)), backend);
  const [column] = forecast(network, problem.train[0], problem.settings.horizon, future).columns;
  network.dispose();
  return { ...found, ...column, settings: problem.settings };
}

async function trial(name, seed) {
  const { rows, horizon, season } = SERIES[name];
  const all = seriesOf(SERIES[name], seed);
  const [y, truth] = [all.slice(0, rows), all.slice(rows)];
  const result = await forecastOf({ y }, { horizon });
  const naive = truth.map((_, step) => y[rows - season + (step % season)]);
  return { ...result, truth, ratio: errorOf(result.values, truth) / errorOf(naive, truth) };
}

describe('kinds of series', () => {
  test.each([
    ['hourly-load', 0.9],
    ['growth', 0.4],
    ['two-tones', 0.2],
    ['chaotic', 0.6],
  ])('%s is forecast better than by repeating', async (name, most) => {
    expect((await trial(name, 4)).ratio).toBeLessThan(most);
  });

  test('growth by a share is seen on the canvas as a logarithm', async () => {
    const { winner } = await trial('growth', 1);
    expect(winner.project.nodes.map(({ cell }) => cell)).toEqual(
      expect.arrayContaining(['logarithm', 'exponential-smoothing', 'exponential']),
    );
  });

  test('the band holds 70 to 90% of what comes', async () => {
    const hits: number[] = [];
    for (const name of ['daily-visits', 'growth', 'three-years', 'rare-sales']) {
      for (const seed of [4, 5, 6, 7]) {
        const { truth, band } = await trial(name, seed);
        hits.push(...truth.map((value, step) => Number(value >= band.lower[step] && value <= band.upper[step])));
      }
    }
    expect(sum(hits) / hits.length).toBeGreaterThan(0.7);
    expect(sum(hits) / hits.length).toBeLessThan(0.9);
  });

  test('counts are not forecast below zero', async () => {
    const { values, band } = await trial('rare-sales', 1);
    expect(Math.min(...values, ...band.lower)).toBeGreaterThanOrEqual(0);
  });
});

test('a season is found in the values, but not in a wander or in cycles of uneven length', () => {
  const seasonsOf = (name) => [1, 2, 3].map((seed) => findSeason(Float64Array.from(seriesOf(SERIES[name], seed))));
  expect(seasonsOf('daily-visits')).toEqual([7, 7, 7]);
  expect(seasonsOf('level-shift')).toEqual([12, 12, 12]);
  expect(seasonsOf('outliers')).toEqual([12, 12, 12]);
  expect([...seasonsOf('random-walk'), ...seasonsOf('cycles')]).toEqual(Array(6).fill(undefined));
  expect(findSeason(Float64Array.from(range(200), (step) => Math.sin((step * Math.PI) / 10)))).toBe(20);
});

test('a jump in the level is not taken for a trend', () => {
  const slopeOf = (name) => trendOf(Float64Array.from(seriesOf(SERIES[name], 1)), [{ period: 12 }]);
  expect(Math.abs(slopeOf('level-shift'))).toBeLessThan(0.15);
  expect(slopeOf('three-years')).toBeCloseTo(0.5, 1);
});

test('every candidate runs, and has as many parameters as the canvas shows', async () => {
  const { leaderboard } = await forecastOf({ y: seriesOf(SERIES['eighteen-months'], 2).slice(0, 14) }, { season: 12 });
  expect(leaderboard.flatMap(({ project }) => project.groups ?? []).map(({ name }) => name)).toContain(
    'Seasonal naive',
  );
  const seasonal = await trial('three-years', 2);
  for (const { project, parameters } of [...leaderboard, ...seasonal.leaderboard]) {
    const analysis = analyse(project);
    expect(analysis.problems.filter(isError)).toEqual([]);
    expect(analysis.parameters).toBe(parameters);
  }
});

test('a known input moves the forecast by its effect, and its future may end the file', async () => {
  const random = new Random(1);
  const offer = range(126).map((step) => Number(step === 122 || (step < 120 && random.next() < 0.2)));
  const y = offer.map((on, step) => 100 + step / 2 + 25 * on + random.normal());
  const { values } = await forecastOf(
    { offer, y: y.map((value, step) => (step < 120 ? value : Number.NaN)) },
    { inputs: ['offer'], horizon: 6 },
    new Map([['offer', Float64Array.from(offer.slice(120))]]),
  );
  expect(errorOf(values, y.slice(120))).toBeLessThan(2);
});

test('a daily file that ends in planned inputs asks for a forecast with them', () => {
  const until = (end, valueAt) => range(60).map((day) => (day < end ? valueAt(day) : Number.NaN));
  const table = tableOf({ offer: until(60, (day) => day % 5), rain: until(50, Math.cos), y: until(50, Math.sin) });
  table.columns.push({ name: 'date', kind: 'date', values: Float64Array.from(range(60), (day) => 86_400 * day) });
  const { settings, train } = prepareSearch(table);
  expect(settings).toMatchObject({ task: 'forecast', inputs: ['offer'], targets: ['y'] });
  expect(train[0].length).toBe(50);
});

test('noise, a constant and a handful of rows get plain answers', async () => {
  const random = new Random(1);
  const noise = await forecastOf({ y: range(150).map(() => random.normal()) }, {});
  expect(noise).toMatchObject({ isUseful: false, explanation: 'Nothing here predicts "y" better than its mean.' });
  expect(() => prepareSearch(tableOf({ y: Array(50).fill(3) }))).toThrow('nothing to predict');
  expect(() => prepareSearch(tableOf({ y: [1, 2, 4, 3, 5] }))).toThrow('too few to forecast');
});

test('eight rows on a straight line are enough', async () => {
  const { values } = await forecastOf({ y: range(8).map((step) => 3 * step - 5) }, { horizon: 2 });
  expect(errorOf(values, [19, 22])).toBeLessThan(0.1);
});
