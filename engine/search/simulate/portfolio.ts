// Which structures are tried: linear ones, then nonlinear ones built on the best of those, then variations of the best.
import { lowest } from '../../collections.ts';
import { parametersOf } from './jobs.ts';
import type { Structure, StructureOf } from './structures.ts';
import type { Tried } from './trial.ts';

const ORDERS = [1, 2, 3, 4, 6, 8, 12];
/** A larger linear model has to be this much better to count as better. */
const CLEARLY_BETTER = 0.96;
const STIFF = 10;
const MOST_UNITS = 24;

function earlier(delays: number[], steps: (delay: number) => number): number[] {
  return delays.map((delay) => Math.max(0, delay - steps(delay)));
}

/** A delay that is too long loses the start of the response, but a few more states make up for one that is too short. */
export function linearStructures(deadTimes: number[], outputs: number, rows: number): Structure[] {
  const [tight, safe] = [earlier(deadTimes, () => 1), earlier(deadTimes, (delay) => 3 + Math.floor(delay / 10))];
  const orders = ORDERS.filter((order) => order >= outputs && order <= Math.min(8 * outputs, Math.max(3, rows / 50)));
  const state = (order: number, delays: number[]): Structure => ({ family: 'state', order, delays, units: 0 });
  const taps = (inputTaps: number, outputTaps: number, delays: number[]): Structure => ({
    family: 'taps',
    inputTaps,
    outputTaps,
    delays,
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
  ];
}

/** The linear structure that this one starts from, if it needs one. */
export function coreOf(structure: Structure): Structure | undefined {
  const { delays } = structure;
  if (structure.units === 0 || structure.family === 'gated') return undefined;
  if (structure.family === 'state')
    return structure.isUnguided ? undefined : { family: 'state', order: structure.order, delays, units: 0 };
  return { family: 'taps', inputTaps: structure.inputTaps, outputTaps: structure.outputTaps, delays, units: 0 };
}

function ofFamily<Family extends Structure['family']>(tried: Tried[], family: Family) {
  return tried.filter(
    (each): each is Tried & { trial: { structure: StructureOf<Family> } } =>
      each.trial.structure.family === family && each.trial.budget.rounds > 0 && each.trial.structure.units === 0,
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
  return larger.length > 0 ? lowest(larger, (each) => 1000 * each.order + Math.max(...each.delays)) : undefined;
}

/** The most promising come first. */
export function nonlinearStructures(linear: Tried[], deadTimes: number[]): Structure[] {
  const state = simplest(ofFamily(linear, 'state'))?.trial.structure;
  const taps = simplest(ofFamily(linear, 'taps'))?.trial.structure;
  // What a linear model cannot follow hides its smaller states, so a nonlinear one may need more of them.
  const larger = state && (nextOrder(linear, state.order) ?? state);
  const delays = larger?.delays ?? earlier(deadTimes, () => 1);
  const unguided = { family: 'state', isUnguided: true, delays } as const;
  const list: (Structure | undefined)[] = [
    state && { ...state, units: 6 },
    { family: 'gated', delays, units: 4 },
    larger && { ...larger, units: 8, placement: 'inside' },
    taps && { ...taps, units: 6 },
    { ...unguided, order: 3, units: 4, placement: 'output', activation: 'relu' },
    state && { ...state, units: 6, placement: 'input' },
    state && { ...state, units: 6, placement: 'output' },
    larger && { ...larger, units: 8 },
    state && { ...state, units: 4, restraint: STIFF },
    { ...unguided, order: 3, units: 6 },
    { family: 'gated', delays, units: 4, keepsOutput: true },
    state && { ...state, units: 6, placement: 'inside' },
    { family: 'gated', delays, units: 2 },
    state && { ...state, units: 6, activation: 'relu' },
  ];
  return list.filter((structure) => structure !== undefined);
}

/** Structures one step away from a good one, the most promising first. The structure itself stands for a new attempt. */
export function variationsOf(structure: Structure, linear: Tried[], isDataScarce: boolean): Structure[] {
  if (structure.units === 0) return [];
  const { units, restraint = 1 } = structure;
  const wider = {
    ...structure,
    units: Math.min(MOST_UNITS, Math.ceil(units * (structure.family === 'gated' ? 1.5 : 1.75))),
  };
  const restrained = { ...structure, restraint: restraint === 1 ? (isDataScarce ? STIFF : 1 / STIFF) : undefined };
  const deeper: Structure[] = [];
  if (structure.family === 'state') {
    const next = structure.isUnguided
      ? { order: structure.order + 1, delays: structure.delays }
      : nextOrder(linear, structure.order);
    if (next) deeper.push({ ...structure, order: next.order, delays: next.delays });
    deeper.push({ ...structure, activation: structure.activation ? undefined : 'relu' });
  }
  return isDataScarce
    ? [restrained, structure, ...deeper, wider]
    : [wider, ...deeper.slice(0, 1), structure, restrained, ...deeper.slice(1)];
}
