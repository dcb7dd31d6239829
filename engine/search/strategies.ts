// The one place where tasks are registered.
import { UnrollError } from '../errors.ts';
import { forecasting } from './forecast/index.ts';
import type { TaskName } from './problem.ts';
import { simulation } from './simulate/index.ts';
import type { Strategy } from './strategy.ts';

const STRATEGIES: Partial<Record<TaskName, Strategy>> = {
  simulate: simulation,
  forecast: forecasting,
};

export function strategyFor(task: TaskName): Strategy {
  const strategy = STRATEGIES[task];
  if (!strategy) throw new UnrollError(`There is no search for the task "${task}".`);
  return strategy;
}
