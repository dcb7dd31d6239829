// The one place where tasks are registered.
import { classification } from './classify/index.ts';
import { forecasting } from './forecast/index.ts';
import type { TaskName } from './problem.ts';
import { simulation } from './simulate/index.ts';
import type { Strategy } from './strategy.ts';

const STRATEGIES: Record<TaskName, Strategy> = {
  simulate: simulation,
  forecast: forecasting,
  classify: classification,
};

export function strategyFor(task: TaskName): Strategy {
  return STRATEGIES[task];
}
