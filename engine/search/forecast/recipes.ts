// The kinds of forecaster that are tried.

export interface Recipe {
  id: string;
  name: string;
  /** Completes "It forecasts with". */
  method: string;
  core: 'smoothing' | 'autoregression' | 'differences' | 'network' | 'repeat' | 'mean';
  season: 'none' | 'steady' | 'adapting';
  /** The share of the long-run slope that smoothing carries on. */
  drift?: number;
  /** Whether smoothing also follows the recent slope, and lets it fade. */
  hasTrend?: boolean;
}

export function baselinesFor(season: number): Recipe[] {
  const [name, method] =
    season > 1 ? ['Seasonal naive', 'the value from one season earlier'] : ['Last value', 'the last measured value'];
  return [
    { id: 'naive', name, method, core: 'repeat', season: 'none' },
    { id: 'mean', name: 'Mean', method: 'the mean of the training rows', core: 'mean', season: 'none' },
  ];
}

export const RECIPES: Recipe[] = [
  {
    id: 'theta',
    name: 'Theta smoothing',
    method: 'a smoothed level that goes on at half the long-run slope, which is known as the Theta method',
    core: 'smoothing',
    season: 'steady',
    drift: 0.5,
  },
  {
    id: 'drift',
    name: 'Drift smoothing',
    method: 'a smoothed level that goes on at the long-run slope',
    core: 'smoothing',
    season: 'adapting',
    drift: 1,
  },
  {
    id: 'damped',
    name: 'Damped smoothing',
    method: 'a smoothed level and a recent slope that fades',
    core: 'smoothing',
    season: 'adapting',
    hasTrend: true,
  },
  {
    id: 'level',
    name: 'Level smoothing',
    method: 'a smoothed level',
    core: 'smoothing',
    season: 'adapting',
  },
  {
    id: 'reverting',
    name: 'Autoregression',
    method: 'a weighted sum of the latest values, which returns to their mean',
    core: 'autoregression',
    season: 'adapting',
  },
  {
    id: 'changes',
    name: 'Autoregression on differences',
    method: 'a weighted sum of the latest changes from step to step',
    core: 'differences',
    season: 'adapting',
  },
  {
    id: 'cycles',
    name: 'Autoregression, no fixed season',
    method: 'a weighted sum of the latest values, which can follow cycles of uneven length',
    core: 'autoregression',
    season: 'none',
  },
  {
    id: 'network',
    name: 'Small network',
    method: 'a small tanh network on the latest values, beside a linear bypass',
    core: 'network',
    season: 'adapting',
  },
];
