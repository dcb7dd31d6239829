// The kinds of classifier that are tried.
import type { Effort } from '../problem.ts';
import type { Examples } from './examples.ts';
import { affordableFilters } from './filters.ts';
import { affordableSteps, type Shape } from './networks.ts';
import { COLUMNS_FOR_STATISTICS } from './statistics.ts';
import { suitsTemplate } from './template.ts';

export type Recipe = { id: string; name: string; description: string } & (
  | { filters: number }
  | { linear: 'template' | 'statistics' }
  | { shape: Shape; steps: number }
);

const FILTERS: Record<Effort, number[]> = { quick: [120, 480], normal: [120, 1200], thorough: [120, 2400] };
const STEPS: Record<Effort, number> = { quick: 150, normal: 400, thorough: 1600 };

const TEMPLATE: Recipe = {
  id: 'template',
  name: 'Linear template',
  description: 'It weighs every step of the sequence, with one smooth template for each class.',
  linear: 'template',
};

const STATISTICS: Recipe = {
  id: 'statistics',
  name: 'Statistics of each column',
  description: 'It weighs the level of each column, and how much it swings at three paces.',
  linear: 'statistics',
};

function filterRecipe(filters: number): Recipe {
  return {
    id: `random${filters}`,
    name: `${filters} random filters`,
    description:
      `It slides ${filters} fixed, random filters along the sequence, and weighs how often and how strongly each ` +
      'one responds. Only that last step is fitted, which suits few examples.',
    filters,
  };
}

function convolution(id: string, first: number, second: number): Omit<Recipe, 'filters'> & { shape: Shape } {
  const reach = 4 * (first + second) + 1;
  return {
    id,
    name: `Learned filters over ${reach} steps`,
    description: `It learns two layers of filters, which together find patterns of up to ${reach} steps.`,
    shape: { kind: 'convolution', spacings: [first, second] },
  };
}

function gru(readsPatterns: boolean): ReturnType<typeof convolution> {
  return {
    id: readsPatterns ? 'filtered_gru' : 'gru',
    name: readsPatterns ? 'Learned filters and a GRU' : 'GRU, 16 units',
    description: `It reads ${readsPatterns ? 'short learned patterns' : 'the sequence'} with a GRU, which can remember what came in which order.`,
    shape: { kind: 'gru', units: 16, readsPatterns },
  };
}

/** The quickest comes first, so that there is soon a model to see. */
export function recipesFor(examples: Examples, effort: Effort): Recipe[] {
  const { labelsRows, steps: length } = examples;
  const counts = labelsRows ? [] : [...new Set(FILTERS[effort].map((wanted) => affordableFilters(examples, wanted)))];
  const spacing = (share: number, least: number): number => Math.max(least, Math.round(share * length));
  const shapes = [
    gru(false),
    convolution('narrow', 1, spacing(0.04, 1)),
    ...(effort === 'quick' ? [] : [convolution('wide', spacing(0.03, 1), spacing(0.12, 2))]),
    ...(labelsRows || effort === 'thorough' ? [gru(true)] : []),
  ];
  const linear = [
    ...(suitsTemplate(examples) ? [TEMPLATE] : []),
    ...(!labelsRows && examples.inputs.length >= COLUMNS_FOR_STATISTICS ? [STATISTICS] : []),
  ];
  const steps = affordableSteps(examples, STEPS[effort]);
  return [...counts.map(filterRecipe), ...linear, ...(steps > 0 ? shapes.map((each) => ({ ...each, steps })) : [])];
}
