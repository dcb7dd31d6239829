// The series that a forecaster is fitted to, and the projects that are made for it.
import { range, required } from '../../collections.ts';
import { type Series, sliceSeries } from '../../data/series.ts';
import { fitScaling, portsOf } from '../../model/ports.ts';
import type { Project, Scale } from '../../project/schema.ts';
import { joined } from '../../results/history.ts';
import { calendarSeasons, findSeason, withoutGaps } from '../../results/season.ts';
import { dataNodesFor, type Problem } from '../problem.ts';
import { graphOf, startUp, type Target } from './graph.ts';
import { type Subject, zeroOf } from './member.ts';

/** Older rows say little about what comes next, and would only cost time. */
const MOST_ROWS = 20_000;
/** Below this ratio of the largest value to the smallest, a logarithm is as good as a straight line. */
const RATIO_FOR_LOGARITHMS = 1.2;
const ROWS_FOR_A_SECOND_SEASON = 200;
const LONGEST_SECOND_SEASON = 700;

/** The longest series, with the validation range if that follows it. */
export function historyOf({ train, validation }: Problem): Series {
  const longest = train.reduce((best, series) => (series.length > best.length ? series : best));
  const next = validation.find(({ start }) => start === longest.start + longest.length);
  const whole = next ? joined(longest, next) : longest;
  return sliceSeries(whole, Math.max(0, whole.length - MOST_ROWS), whole.length);
}

export class ForecastRecord {
  readonly history: Series;
  readonly scaling: Scale[];
  readonly season: number;
  readonly horizon: number;
  private readonly problem: Problem;

  constructor(problem: Problem) {
    this.problem = problem;
    this.history = historyOf(problem);
    this.scaling = fitScaling(portsOf({ nodes: dataNodesFor(problem.settings), edges: [] }), [this.history]);
    this.season = Math.max(1, problem.settings.season ?? 1);
    this.horizon = problem.settings.horizon ?? 1;
  }

  measured(column: string): Float64Array {
    return required(this.history.columns.get(column), column);
  }

  scaleOf(column: string): Scale {
    return required(
      this.scaling.find((scale) => scale.column === column),
      column,
    );
  }

  /** The first `rows` of a target. */
  subject(column: string, rows: number): Subject {
    const scaled = (name: string): Float64Array => {
      const { mean, deviation } = this.scaleOf(name);
      return withoutGaps(this.measured(name).subarray(0, rows)).map((value) => (value - mean) / deviation);
    };
    const { lowest, highest } = this.extremes(column);
    const values = scaled(column);
    return {
      values,
      inputs: this.problem.settings.inputs.map(scaled),
      zero: zeroOf(this.scaleOf(column)),
      suitsLogarithms: lowest > 0 && highest > RATIO_FOR_LOGARITHMS * lowest,
      season: this.season,
      periods: this.periodsIn(values),
    };
  }

  /** `members[target]` are averaged. */
  project(members: Target['members'][]): Project {
    const { targets, inputs, seed } = this.problem.settings;
    const drawn = range(targets.length).map((index): Target => {
      const [column, scale] = [targets[index], this.scaleOf(targets[index])];
      const { lowest } = this.extremes(column);
      return {
        column,
        zero: zeroOf(scale),
        hasFloor: lowest >= 0 && lowest < scale.deviation,
        members: members[index],
      };
    });
    const { cells = {}, groups = [], ...graph } = graphOf(drawn, inputs);
    const needed = Math.max(...members.flat().map(({ member }) => startUp(member)));
    const warmup = Math.min(needed, Math.floor(0.7 * this.history.length));
    const window = Math.max(2 * warmup, Math.min(this.history.length, 8 * warmup, 1000));
    return {
      format: 'unroll',
      version: 1,
      ...(Object.keys(cells).length > 0 && { cells }),
      ...graph,
      ...(groups.length > 0 && { groups }),
      // Training it further should go gently, and on one-step errors as here.
      training: { warmup, window, teacherForcing: true, learningRate: 0.001, steps: 300, batchSize: 8, seed },
      forecast: { season: this.season, horizon: this.horizon },
      scaling: this.scaling,
    };
  }

  private extremes(column: string): { lowest: number; highest: number } {
    const sorted = this.measured(column).filter(Number.isFinite).sort();
    return { lowest: sorted[0], highest: sorted[sorted.length - 1] };
  }

  /** The main season, and any other that the calendar or the values suggest, such as a week beside a day. */
  private periodsIn(values: Float64Array): number[] {
    if (this.season === 1) return [];
    const { times } = this.problem;
    const dated = times?.areDates ? calendarSeasons(times.values).map(({ period }) => period) : [];
    const known = [this.season, ...dated.filter((period) => period <= LONGEST_SECOND_SEASON)];
    const isOpen = known.every((period) => period === this.season) && values.length >= ROWS_FOR_A_SECOND_SEASON;
    const other = (isOpen && findSeason(values, [this.season])) || this.season;
    return [...new Set([...known, other])].sort((a, b) => a - b);
  }
}
