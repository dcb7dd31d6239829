// The labelled examples that classifiers are fitted to, and how they take turns at being held out.
import { groupBy, median, range, required, sum } from '../../collections.ts';
import { type Series, sliceSeries } from '../../data/series.ts';
import { fitScaling, portsOf } from '../../model/ports.ts';
import type { Scale } from '../../project/schema.ts';
import { Random } from '../../random.ts';
import { dataNodesFor, type Problem } from '../problem.ts';

/** Larger data is sampled, which bounds time and memory. Only the end of a longer sequence is kept. */
const MOST = { examples: 4000, rows: 400_000, steps: 5000 };
/** A read-out solves one equation for each example. */
const MOST_FOR_A_READOUT = 700;
/** With more examples than `enough`, one fold's errors say as much as those of all. */
const FOLDS = { count: 4, enough: 600 };
/** A record with a label for each row is cut into about this many pieces, unless they would be too short or long. */
const PIECES = { count: 40, shortest: 20, longest: 400 };

/** Positions among the examples. */
export interface Fold {
  fitted: number[];
  held: number[];
}

export interface Examples {
  /** Shuffled so that every leading part has its share of each class. */
  series: Series[];
  inputs: string[];
  target: string;
  classes: string[];
  scaling: Scale[];
  /** Whether each row has a label of its own, rather than each sequence. */
  labelsRows: boolean;
  /** The median length. */
  steps: number;
  folds: Fold[];
  /** What the finished model is fitted to: everything but a validation range that the user chose. */
  final: number[];
}

function labelsIn({ columns }: Series, target: string): Float64Array {
  return required(columns.get(target), target);
}

export function hasRowLabels({ train, settings: { targets } }: Problem): boolean {
  return train.some((series) => new Set(labelsIn(series, targets[0]).filter(Number.isFinite)).size > 1);
}

/** The steps of an example that are scored, with their labels. */
export function answersOf(
  { target, labelsRows }: Pick<Examples, 'target' | 'labelsRows'>,
  series: Series,
): { step: number; label: number }[] {
  const labels = labelsIn(series, target);
  const steps = labelsRows ? range(series.length) : [series.length - 1];
  return steps.map((step) => ({ step, label: labels[step] })).filter(({ label }) => !Number.isNaN(label));
}

/** The labels of all that is held out, one example after another. Every job lists its answers in this order. */
export function heldOutLabels(examples: Examples): number[][] {
  return examples.folds.flatMap(({ held }) =>
    held.map((index) => answersOf(examples, examples.series[index]).map(({ label }) => label)),
  );
}

function inPieces(all: Series[]): Series[] {
  const usual = sum(all.map(({ length }) => length)) / PIECES.count;
  const size = Math.min(Math.max(usual, PIECES.shortest), PIECES.longest);
  return all.flatMap((series) => {
    const count = Math.max(1, Math.round(series.length / size));
    const cut = (piece: number): number => Math.round((piece * series.length) / count);
    return range(count).map((piece) => sliceSeries(series, cut(piece), cut(piece + 1)));
  });
}

/** Spreads each class evenly over the list, with its first member at the front, and keeps as much as `MOST` allows. */
function sampled(all: Series[], classOf: (series: Series) => number, random: Random): Series[] {
  const shuffled = all.map((series) => ({ series, key: random.next() })).sort((a, b) => a.key - b.key);
  const places = [...groupBy(shuffled, ({ series }) => classOf(series)).values()].flatMap((members) =>
    members.map(({ series }, rank) => ({ series, place: rank / members.length })),
  );
  let rows = 0;
  return places
    .sort((a, b) => a.place - b.place)
    .slice(0, MOST.examples)
    .map(({ series }) => sliceSeries(series, Math.max(0, series.length - MOST.steps), series.length))
    .filter(({ length }) => {
      rows += length;
      return rows <= MOST.rows;
    });
}

/** Deals out one class after another, so that each fold gets its share of every class. */
function dealt(labels: number[]): Fold[] {
  const all = range(labels.length);
  const foldOf: number[] = [];
  for (const [turn, index] of all.toSorted((a, b) => labels[a] - labels[b]).entries())
    foldOf[index] = turn % FOLDS.count;
  return range(all.length > FOLDS.enough ? 1 : FOLDS.count).map((fold) => ({
    fitted: all.filter((index) => foldOf[index] !== fold),
    held: all.filter((index) => foldOf[index] === fold),
  }));
}

export function examplesOf(problem: Problem): Examples {
  const { settings } = problem;
  const { inputs, targets, classes = [], seed } = settings;
  const labelling = { target: targets[0], labelsRows: hasRowLabels(problem) };
  const classOf = (series: Series): number => answersOf(labelling, series).at(-1)?.label ?? -1;
  const [train, validation] = [problem.train, problem.validation].map((all) => {
    const labelled = (labelling.labelsRows ? inPieces(all) : all).filter((series) => classOf(series) >= 0);
    return sampled(labelled, classOf, new Random(seed, 'examples'));
  });
  const final = range(train.length);
  const chosen = { fitted: final, held: validation.map((_, index) => train.length + index) };
  return {
    ...labelling,
    series: [...train, ...validation],
    inputs,
    classes,
    scaling: fitScaling(portsOf({ nodes: dataNodesFor(settings), edges: [] }), train),
    steps: Math.round(median(train.map(({ length }) => length))),
    folds: validation.length > 0 ? [chosen] : dealt(train.map(classOf)),
    final,
  };
}

/** The examples that a linear read-out is fitted to and judged on, and all of those from the shortest to the longest. */
export function readoutSample({ series, folds: all, final: whole }: Examples): {
  folds: Fold[];
  final: number[];
  used: number[];
} {
  const folds = all.map(({ fitted, held }) => ({ fitted: fitted.slice(0, MOST_FOR_A_READOUT), held }));
  const final = whole.slice(0, MOST_FOR_A_READOUT);
  const used = [...new Set([...final, ...folds.flatMap(({ fitted, held }) => [...fitted, ...held])])];
  // Sequences of like length run side by side with the least padding.
  return { folds, final, used: used.sort((a, b) => series[a].length - series[b].length) };
}
