// Many random filters that are never trained, and a linear read-out of how often and how strongly each responds.
// The idea is that of ROCKET (Dempster, Petitjean and Webb, 2020).
import type { Backend } from '../../backends/backend.ts';
import { range, required, sum } from '../../collections.ts';
import type { Weights } from '../../project/schema.ts';
import { Random } from '../../random.ts';
import { type Examples, readoutSample } from './examples.ts';
import { chain, type Fitted, HEAD, INPUT, type Part } from './parts.ts';
import { fitToPools } from './pools.ts';

const TAPS = 9;
/** How many neighbouring taps a filter uses. Most use all. */
const LENGTHS = [1, 3, 5, TAPS, TAPS, TAPS];
const MOST_SPACINGS = 6;
const MOST_COLUMNS_MIXED = 4;
/** The share of filters whose weights add up to zero, so that they see shape and not level. */
const LEVEL_BLIND = 0.7;
/** The deviation of each response. It is large enough for a sigmoid to act as a switch. */
const STEEPNESS = 6;
const WINDOWS_SAMPLED = 40;
/** Bounds on the size of the graph, and on the work of running it. */
const MOST = { weights: 60_000, responses: 1.2e8 };
const FEWEST_FILTERS = 48;

/** From 1 up to the spacing at which the taps span a whole sequence, in even ratios. */
function spacingsFor(steps: number): number[] {
  const widest = Math.max(1, (steps - 1) / (TAPS - 1));
  return [...new Set(range(MOST_SPACINGS).map((index) => Math.round(widest ** (index / (MOST_SPACINGS - 1)))))];
}

/** What a delay node emits at a random step of a random example. */
function drawWindow({ series, final, scaling }: Examples, taps: number[], random: Random): number[] {
  const { columns, length } = series[final[random.below(final.length)]];
  const step = random.below(length);
  return taps.flatMap((tap) =>
    scaling.map(({ column, mean, deviation }) =>
      step < tap ? 0 : (required(columns.get(column), column)[step - tap] - mean) / deviation,
    ),
  );
}

/** Its threshold is its response to one of the windows, so that it lies where the data does. */
function drawFilter(columns: number, windows: number[][], random: Random): { weights: number[]; bias: number } {
  const weights: number[] = Array(TAPS * columns).fill(0);
  const length = LENGTHS[random.below(LENGTHS.length)];
  const isLevelBlind = length > 1 && random.next() < LEVEL_BLIND;
  for (let left = 1 + random.below(Math.min(columns, MOST_COLUMNS_MIXED)); left > 0; left--) {
    const [column, drawn] = [random.below(columns), range(length).map(() => random.normal())];
    const level = isLevelBlind ? sum(drawn) / length : 0;
    for (const [tap, weight] of drawn.entries()) weights[tap * columns + column] = weight - level;
  }
  const responses = windows.map((window) => window.reduce((total, value, at) => total + value * weights[at], 0));
  const mean = sum(responses) / responses.length;
  const deviation = Math.sqrt(sum(responses.map((response) => (response - mean) ** 2)) / responses.length);
  const gain = STEEPNESS / Math.max(deviation, 0.01);
  // Short numbers keep the project file small.
  return {
    weights: weights.map((weight) => Number((gain * weight).toPrecision(3))),
    bias: -gain * responses[random.below(responses.length)],
  };
}

function drawPart(examples: Examples, filters: number, random: Random): Part {
  const spacings = spacingsFor(examples.steps);
  const part: Part & { weights: Weights } = { nodes: [], edges: [], weights: {} };
  for (const [index, spacing] of spacings.entries()) {
    const [past, bank] = [`every_${spacing}`, `filters_${spacing}`];
    const taps = range(TAPS).map((tap) => tap * spacing);
    const windows = range(WINDOWS_SAMPLED).map(() => drawWindow(examples, taps, random));
    const size = Math.floor((filters + index) / spacings.length);
    const drawn = range(size).map(() => drawFilter(examples.inputs.length, windows, random));
    part.nodes.push({ id: past, type: 'delay', taps }, { id: bank, type: 'dense', size, frozen: true });
    part.edges.push(...chain(INPUT, past, bank, 'responses'));
    part.weights[`${bank}.W`] = drawn.map(({ weights }) => weights);
    part.weights[`${bank}.b`] = drawn.map(({ bias }) => bias);
  }
  part.nodes.push(
    { id: 'responses', type: 'concat' },
    { id: 'is_on', type: 'activation', activation: 'sigmoid' },
    { id: 'how_often', type: 'pool', mode: 'mean' },
    { id: 'strongest', type: 'pool', mode: 'max' },
    { id: HEAD, type: 'dense', size: examples.classes.length },
  );
  part.edges.push(...chain('responses', 'is_on', 'how_often', HEAD), ...chain('responses', 'strongest', HEAD));
  return part;
}

/** The `wanted` number of filters, or fewer if the data is large. */
export function affordableFilters(examples: Examples, wanted: number): number {
  const { inputs, series } = examples;
  const rows = sum(readoutSample(examples).used.map((index) => series[index].length));
  const most = Math.min(MOST.weights / (TAPS * inputs.length), MOST.responses / rows);
  return Math.min(wanted, Math.max(FEWEST_FILTERS, Math.floor(most)));
}

export function fitFilters(examples: Examples, filters: number, seed: number, backend: Backend): Fitted {
  return fitToPools(examples, drawPart(examples, filters, new Random(seed, `${filters} filters`)), backend);
}
