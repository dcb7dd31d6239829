// A problem's rows as the simulation search works on them: standardised, and cut into folds and windows.
import { range, required, sum } from '../../collections.ts';
import type { Series } from '../../data/series.ts';
import type { Window } from '../../model/batch.ts';
import { fitScaling, portsOf } from '../../model/ports.ts';
import type { Scale } from '../../project/schema.ts';
import { dataNodesFor, type Problem } from '../problem.ts';
import { withoutGlitches } from './glitches.ts';

export interface Signals {
  series: Series;
  /** Standardised, a list of steps for each column. */
  inputs: Float64Array[];
  outputs: Float64Array[];
}

export interface Recording {
  scaling: Scale[];
  /** The training series, then those of a validation range that the user chose. */
  signals: Signals[];
  /** How many readings of the targets were taken as blank. */
  glitches: number;
}

/** Steps `from` up to `to` of one of the recording's signals. They are scored, and the warm-up comes before them. */
export interface Span {
  signal: number;
  from: number;
  to: number;
}

export interface Fold {
  fitted: Span[];
  heldOut: Span[];
}

/** The same for every candidate, so that their errors can be compared. */
export interface Timing {
  /** Steps at the start of each window that feed back the measured output. */
  warmup: number;
  /** Steps of free run in a training window. */
  horizon: number;
}

const recordings = new WeakMap<Problem, Recording>();

export function recordingOf(problem: Problem): Recording {
  const known = recordings.get(problem);
  if (known) return known;
  const { settings, train, validation } = problem;
  const { series: cleaned, glitches } = withoutGlitches([...train, ...validation], settings);
  const scaling = fitScaling(portsOf({ nodes: dataNodesFor(settings), edges: [] }), cleaned.slice(0, train.length));
  const standardised = ({ columns }: Series, names: string[]): Float64Array[] =>
    names.map((name) => {
      const { mean, deviation } = required(
        scaling.find(({ column }) => column === name),
        name,
      );
      return required(columns.get(name), name).map((value) => (value - mean) / deviation);
    });
  const signals = cleaned.map((series) => ({
    series,
    inputs: standardised(series, settings.inputs),
    outputs: standardised(series, settings.targets),
  }));
  recordings.set(problem, { scaling, signals, glitches });
  return { scaling, signals, glitches };
}

/** Each output that has a stride is replaced by its change since the last step, in strides. */
export function differenced(recording: Recording, strides: number[]): Recording {
  const changes = (values: Float64Array, output: number): Float64Array =>
    strides[output] ? values.map((value, step) => (value - values[step - 1]) / strides[output]) : values;
  return { ...recording, signals: recording.signals.map((each) => ({ ...each, outputs: each.outputs.map(changes) })) };
}

export function rowsIn(spans: Span[]): number {
  return sum(spans.map(({ from, to }) => to - from));
}

export function spansOf(series: Series[], warmup: number, firstSignal = 0): Span[] {
  return series
    .map(({ length }, index) => ({ signal: firstSignal + index, from: warmup, to: length }))
    .filter(({ from, to }) => from < to);
}

/** Rows `first` up to `end`, counting through the spans one after another. */
function between(spans: Span[], first: number, end: number): Span[] {
  let passed = 0;
  return spans.flatMap(({ signal, from, to }) => {
    const part = { signal, from: from + Math.max(first - passed, 0), to: Math.min(from + end - passed, to) };
    passed += to - from;
    return part.from < part.to ? [part] : [];
  });
}

function joined(spans: Span[]): Span[] {
  const whole: Span[] = [];
  for (const span of spans) {
    const last = whole.at(-1);
    if (last?.signal === span.signal && last.to === span.from) last.to = span.to;
    else whole.push({ ...span });
  }
  return whole;
}

const PARTS = 4;
const MOST_CYCLES = 8;

/**
 * The rows are cut into blocks, and a fold holds out every fourth, so that both sides see the whole record's range.
 * A short record needs all four folds to tell models apart; a long one needs only one.
 */
export function foldsOf({ train, validation }: Problem, { warmup, horizon }: Timing): Fold[] {
  const all = spansOf(train, warmup);
  const chosen = spansOf(validation, warmup, train.length);
  if (chosen.length > 0) return [{ fitted: all, heldOut: chosen }];
  const rows = rowsIn(all);
  const count = PARTS * Math.min(MOST_CYCLES, Math.max(1, Math.floor(rows / (PARTS * 3 * horizon))));
  const edge = (block: number): number => Math.round((rows * block) / count);
  const blocks = range(count).map((block) => between(all, edge(block), edge(block + 1)));
  const parts = rows <= 1500 ? [3, 2, 1, 0] : rows <= 6000 ? [3, 1] : [3];
  return parts.map((part) => ({
    fitted: joined(blocks.filter((_, block) => block % PARTS !== part).flat()),
    heldOut: blocks.filter((_, block) => block % PARTS === part).flat(),
  }));
}

/** Cuts spans into pieces of at most `length` rows. A `phase` between 0 and 1 moves the cuts along. */
export function pieces(spans: Span[], length: number, phase = 0): Span[] {
  return spans.flatMap(({ signal, from, to }) => {
    const count = Math.ceil((to - from) / length);
    const edge = (index: number): number => from + Math.round(((to - from) * (index - phase)) / count);
    return range(count + 1)
      .map((index) => ({ signal, from: Math.max(from, edge(index)), to: Math.min(to, edge(index + 1)) }))
      .filter((piece) => piece.from < piece.to);
  });
}

/** At most about `rows` rows of them, spread evenly. */
export function thinned(spans: Span[], rows: number): Span[] {
  const count = Math.min(spans.length, Math.ceil((spans.length * rows) / rowsIn(spans)));
  return range(count).map((index) => spans[Math.floor(((index + 0.5) * spans.length) / count)]);
}

export function windowsOf({ signals }: Recording, spans: Span[], warmup: number): Window[] {
  return spans.map(({ signal, from, to }) => ({
    series: signals[signal].series,
    from: from - warmup,
    length: to - from + warmup,
    elapsed: 0,
  }));
}
