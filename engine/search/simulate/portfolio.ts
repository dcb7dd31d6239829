// Which structures are tried: linear ones, then nonlinear ones built on the best of those, then variations of the best.
import { lowest } from '../../collections.ts';
import { earlier, type Feed, longestDelay } from './feeds.ts';
import { parametersOf } from './jobs.ts';
import { isIntegral, type Structure, type StructureOf } from './structures.ts';
import type { Survey } from './survey.ts';
import type { Tried } from './trial.ts';

const ORDERS = [1, 2, 3, 4, 6, 8, 12];
/** A larger linear model has to be this much better to count as better. */
const CLEARLY_BETTER = 0.96;
const STIFF = 10;
const MOST = { units: 24, gatedUnits: 10, order: 12 };
/** With fewer rows than this, more states than the linear fits call for are seldom worth trying. */
const ROWS_FOR_DEEP_MODELS = 2500;

/** A delay that is too long loses the start of the response, but a few more states make up for one that is too short. */
export function linearStructures({ deadTimes, strides }: Survey, outputs: number, rows: number): Structure[] {
  const [tight, safe] = [earlier(deadTimes, () => 1), earlier(deadTimes, (delay) => 3 + Math.floor(delay / 10))];
  const orders = ORDERS.filter((order) => order >= outputs && order <= Math.min(8 * outputs, Math.max(3, rows / 50)));
  const state = (order: number, feeds: Feed[]): StructureOf<'state'> => ({
    family: 'state',
    order,
    feeds,
    units: 0,
  });
  const taps = (inputTaps: number, outputTaps: number, feeds: Feed[]): Structure => ({
    family: 'taps',
    inputTaps,
    outputTaps,
    feeds,
    units: 0,
  });
  return [
    taps(3, 2, tight),
    ...orders
      .filter((order) => order >= 3)
      .reverse()
      .map((order) => state(order, safe)),
    ...orders
      .filter((order) => order <= Math.max(4, 2 * outputs))
      .reverse()
      .map((order) => state(order, tight)),
    taps(6, 4, safe),
    taps(2, 1, tight),
    ...(strides ? [{ ...state(outputs, tight), strides }] : []),
  ];
}

/** The linear structure that this one starts from, if it needs one. */
export function coreOf(structure: Structure): Structure | undefined {
  const { feeds } = structure;
  if (structure.units === 0 || structure.family === 'gated') return undefined;
  if (structure.family === 'state')
    return structure.isUnguided
      ? undefined
      : { family: 'state', order: structure.order, feeds, units: 0, strides: structure.strides };
  return { family: 'taps', inputTaps: structure.inputTaps, outputTaps: structure.outputTaps, feeds, units: 0 };
}

function ofFamily<Family extends Structure['family']>(tried: Tried[], family: Family) {
  return tried.filter(
    (each): each is Tried & { trial: { structure: StructureOf<Family> } } =>
      each.trial.structure.family === family &&
      each.trial.budget.rounds > 0 &&
      each.trial.structure.units === 0 &&
      !isIntegral(each.trial.structure),
  );
}

function simplest<Item extends Tried>(tried: Item[]): Item | undefined {
  const best = Math.min(...tried.map(({ error }) => error));
  const good = tried.filter(({ error }) => error * CLEARLY_BETTER <= best);
  return good.length > 0 ? lowest(good, ({ project, error }) => parametersOf(project) + error / best / 2) : undefined;
}

/** The fitted linear state-space structure whose order comes next above `order`, with the shortest delays. */
function nextOrder(linear: Tried[], order: number): StructureOf<'state'> | undefined {
  const larger = ofFamily(linear, 'state')
    .map(({ trial }) => trial.structure)
    .filter((each) => each.order > order);
  return larger.length > 0 ? lowest(larger, (each) => 1000 * each.order + longestDelay(each.feeds)) : undefined;
}

/** The most promising come first. */
export function nonlinearStructures(
  linear: Tried[],
  { deadTimes, strides }: Survey,
  outputs: number,
  rows: number,
): Structure[] {
  const state = simplest(ofFamily(linear, 'state'))?.trial.structure;
  const taps = simplest(ofFamily(linear, 'taps'))?.trial.structure;
  // What a linear model cannot follow hides its smaller states, so a nonlinear one may need more of them.
  const larger = state && (nextOrder(linear, state.order) ?? state);
  const deep = rows >= ROWS_FOR_DEEP_MODELS && (nextOrder(linear, Math.max(5, state?.order ?? 0)) ?? larger);
  const tight = earlier(deadTimes, () => 1);
  const feeds = larger?.feeds ?? tight;
  const unguided = { family: 'state', isUnguided: true, order: outputs + 2, feeds } as const;
  const list: (Structure | undefined | false)[] = [
    state && { ...state, units: 6 },
    strides && { ...unguided, order: outputs + 1, units: 6, strides },
    { family: 'gated', feeds, units: outputs + 3 },
    deep ? { ...deep, units: 8, placement: 'inside' } : larger && { ...larger, units: 8, placement: 'inside' },
    { ...unguided, units: 4, placement: 'output', activation: 'relu' },
    larger && { ...larger, units: 8 },
    taps && { ...taps, units: 6 },
    state && { ...state, units: 6, placement: 'input' },
    state && { ...state, units: 6, placement: 'output' },
    state && { ...state, units: 4, restraint: STIFF },
    { ...unguided, units: 6 },
    { family: 'gated', feeds, units: outputs + 3, keepsOutput: true },
    state && { ...state, units: 6, placement: 'inside' },
    { family: 'gated', feeds, units: outputs + 1 },
    state && { ...state, order: Math.max(state.order, 2), units: 6, activation: 'relu' },
    strides && { family: 'state', order: outputs, feeds: tight, units: 6, strides },
    deep
      ? { ...unguided, order: deep.order, feeds: deep.feeds, units: 6, placement: 'inside' }
      : { ...unguided, order: outputs + 1, units: 4 },
  ];
  return list.filter((structure) => !!structure);
}

/** Models of one kind tend to share their faults. */
export function kindOf(structure: Structure): string {
  const placement = structure.family === 'state' && structure.placement;
  return [structure.family, placement || 'everywhere', isIntegral(structure)].join();
}

export interface Variation {
  structure: Structure;
  /** Whether it carries on from the good model's weights, instead of making a new attempt. */
  inherits: boolean;
}

/** Structures one step away from a good one, the most promising first. `dropped` feeds seemed of no use earlier. */
export function variationsOf(structure: Structure, isDataScarce: boolean, dropped: Feed[]): Variation[] {
  const { units, restraint = 1 } = structure;
  const heir = (changed: Structure): Variation => ({ structure: changed, inherits: true });
  const fresh = (changed: Structure): Variation => ({ structure: changed, inherits: false });
  const most = structure.family === 'gated' ? MOST.gatedUnits : MOST.units;
  const wider = units < most ? [heir({ ...structure, units: Math.min(most, Math.ceil(1.5 * units)) })] : [];
  const restrained = { ...structure, restraint: restraint === 1 ? (isDataScarce ? STIFF : 1 / STIFF) : undefined };
  const [deeper, others]: Variation[][] = [[], []];
  if (structure.family === 'state') {
    const { order, placement, activation } = structure;
    if (order < MOST.order) deeper.push(heir({ ...structure, order: order + 1 }));
    if (placement === 'input' || placement === 'output') others.push(heir({ ...structure, placement: undefined }));
    others.push(fresh({ ...structure, activation: activation ? undefined : 'relu' }));
  }
  // A weak input only shows once the rest of the plant is well fitted.
  const missing = dropped.filter(({ input }) => structure.feeds.every((feed) => feed.input !== input));
  const restored =
    missing.length > 0
      ? [heir({ ...structure, feeds: [...structure.feeds, ...missing].sort((a, b) => a.input - b.input) })]
      : [];
  return isDataScarce
    ? [fresh(structure), ...deeper, heir(restrained), ...wider, ...restored, ...others]
    : [...wider, ...deeper, ...restored, fresh(structure), heir(restrained), ...others];
}
