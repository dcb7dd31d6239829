// A linear read-out of a few statistics of each column. It never mixes columns before that last step, so it finds the
// one that matters among many, which random filters seldom hit.
import type { Backend } from '../../backends/backend.ts';
import type { Examples } from './examples.ts';
import { chain, type Fitted, HEAD, INPUT, type Part } from './parts.ts';
import { fitToPools } from './pools.ts';

/** With fewer columns, random filters see all that this does. */
export const COLUMNS_FOR_STATISTICS = 5;

const SWING = `# How far a quick running mean of each column lies from a slower one. It measures movement at one pace.
option rate = 0.5                 # the gain of the quick mean
state quick, slow, steps
steps' = steps + 1
quick' = quick + max(rate, 1 / steps') * (x - quick)
slow' = slow + max(rate / 3, 1 / steps') * (x - slow)
swing = abs(quick' - slow')
output swing
`;
const RATES = { quick: 1, medium: 0.4, slow: 0.15 };

export function fitStatistics(examples: Examples, backend: Backend): Fitted {
  const { inputs, classes } = examples;
  const swings = Object.entries(RATES).map(([pace, rate]) => ({
    id: `${pace}_swings`,
    type: 'cell' as const,
    cell: 'swing',
    size: inputs.length,
    options: { rate },
  }));
  const part: Part = {
    cells: { swing: SWING },
    nodes: [
      ...swings,
      { id: 'signals', type: 'concat' },
      { id: 'mean', type: 'pool', mode: 'mean' },
      { id: 'highest', type: 'pool', mode: 'max' },
      { id: HEAD, type: 'dense', size: classes.length },
    ],
    edges: [
      ...chain(INPUT, 'signals', 'mean', HEAD),
      ...swings.flatMap(({ id }) => chain(INPUT, id, 'signals')),
      ...chain('signals', 'highest', HEAD),
    ],
  };
  return fitToPools(examples, part, backend);
}
