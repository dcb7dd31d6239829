// Fits one forecaster to one column. It takes out the effect of known inputs and the seasons, and forecasts the rest.
import { sum } from '../../collections.ts';
import type { Scale } from '../../project/schema.ts';
import { type Autoregression, fitAutoregression } from './autoregression.ts';
import { type Effect, fitEffect, withoutEffect } from './effect.ts';
import { type Budget, fitNetwork, type SmallNetwork } from './network.ts';
import type { Recipe } from './recipes.ts';
import { fitSeasons, readyAt, type Season, trendOf, withoutSeason } from './seasons.ts';
import { fitSmoothing, type Smoothing, smoothingErrors } from './smoothing.ts';
import { costOfErrors } from './tune.ts';

/** What forecasts the rest. */
export type Core =
  | ({ kind: 'smoothing' } & Smoothing)
  | ({ kind: 'autoregression' | 'differences' } & Autoregression)
  | ({ kind: 'network' } & SmallNetwork)
  | { kind: 'repeat'; lag: number };

export interface Member {
  /** Present if it works on logarithms: the value, above the data's zero, that smaller ones count as. */
  least?: number;
  effect?: Effect;
  seasons: Season[];
  core: Core;
}

/** One column and the known inputs, all scaled. */
export interface Subject {
  values: Float64Array;
  inputs: Float64Array[];
  /** Where the data's zero lies. */
  zero: number;
  /** Whether it is positive, and varies by enough for a logarithm to matter. */
  suitsLogarithms: boolean;
  /** The main season, and then all that may be present. */
  season: number;
  periods: number[];
}

const ORDERS = { usual: 24, most: 200 };

export function zeroOf({ mean, deviation }: Scale): number {
  return -mean / deviation;
}

interface Parts extends Pick<Member, 'effect' | 'seasons'> {
  /** Without the effect. */
  own: Float64Array;
  /** Without the seasons either, from the step at which they are known. */
  rest: Float64Array;
}

function takeApart(values: Float64Array, { inputs, periods }: Subject, recipe: Recipe): Parts {
  const strip = (series: Float64Array, seasons: Season[]): Float64Array =>
    seasons.reduce(withoutSeason, series).subarray(readyAt(seasons.at(-1)));
  const partsAfter = (seasons: Season[], alpha: number): Parts => {
    const surprisesOf = (series: Float64Array): Float64Array => smoothingErrors(strip(series, seasons), 0, { alpha });
    const effect = inputs.length > 0 ? fitEffect(values, inputs, surprisesOf) : undefined;
    const own = withoutEffect(values, inputs, effect);
    const found = recipe.season === 'none' ? [] : fitSeasons(own, periods, recipe.season === 'adapting');
    return { effect, seasons: found, own, rest: strip(own, found) };
  };
  // The effect and the seasons each depend on the other, so a rough effect from plain differences comes first.
  const rough = partsAfter([], 1);
  if (inputs.length === 0) return rough;
  return partsAfter(rough.seasons, fitSmoothing(rough.rest, 0, trendOf(rough.own, rough.seasons), false).alpha);
}

function fitCore({ own, rest, seasons }: Parts, { periods }: Subject, recipe: Recipe, budget: Budget): Core {
  const order = Math.min(ORDERS.most, Math.max(ORDERS.usual, ...periods.map((period) => period + 2)));
  switch (recipe.core) {
    case 'smoothing': {
      const drift = (recipe.drift ?? 0) * trendOf(own, seasons);
      return { kind: 'smoothing', ...fitSmoothing(rest, 0, drift, recipe.hasTrend ?? false) };
    }
    case 'autoregression':
      return { kind: 'autoregression', ...fitAutoregression(rest, order) };
    case 'differences': {
      const changes = rest.subarray(1).map((value, step) => value - rest[step]);
      const { weights } = fitAutoregression(changes, order);
      return { kind: 'differences', weights, bias: trendOf(own, seasons) * (1 - sum(weights)) };
    }
    default:
      return { kind: 'network', ...fitNetwork(rest, budget) };
  }
}

/** Whether one-step errors are likelier as shares of the value than as amounts. */
function prefersLogarithms(subject: Subject, logged: Float64Array, recipe: Recipe): boolean {
  const both = [subject.values, logged].map((values) => takeApart(values, subject, recipe));
  const count = Math.min(...both.map(({ rest }) => rest.length)) - 1;
  const [plain, relative] = both.map(({ own, rest, seasons }) => {
    const errors = smoothingErrors(rest, 0, fitSmoothing(rest, 0, trendOf(own, seasons), false));
    return costOfErrors(errors, errors.length - count);
  });
  return relative + 2 * sum(logged.subarray(-count)) < plain;
}

export function fitMember(subject: Subject, recipe: Recipe, budget: Budget): Member {
  const { values, zero, suitsLogarithms } = subject;
  if (recipe.core === 'repeat') return { seasons: [], core: { kind: 'repeat', lag: subject.season } };
  if (recipe.core === 'mean') {
    return { seasons: [], core: { kind: 'autoregression', weights: [0], bias: sum(values) / values.length } };
  }
  const logged = values.map((value) => Math.log(value - zero));
  const isLogged = suitsLogarithms && recipe.core !== 'network' && prefersLogarithms(subject, logged, recipe);
  const parts = takeApart(isLogged ? logged : values, subject, recipe);
  const least = isLogged ? (values.reduce((a, b) => Math.min(a, b)) - zero) / 10 : undefined;
  return { least, effect: parts.effect, seasons: parts.seasons, core: fitCore(parts, subject, recipe, budget) };
}
