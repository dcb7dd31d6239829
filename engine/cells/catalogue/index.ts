import { ADDITIVE_CELLS } from './additive.ts';
import { DYNAMICAL_CELLS } from './dynamical.ts';
import type { CatalogueEntry } from './entry.ts';
import { GRU_CELLS } from './gru.ts';
import { KEY_VALUE_CELLS } from './key-value.ts';
import { LIGHT_CELLS } from './light.ts';
import { LSTM_CELLS } from './lstm.ts';
import { MODERN_GATED_CELLS } from './modern-gated.ts';
import { NEURAL_CELLS } from './neural.ts';
import { SIMPLE_CELLS } from './simple.ts';
import { STATE_SPACE_CELLS } from './state-space.ts';

export const CELL_FAMILIES: { name: string; cells: CatalogueEntry[] }[] = [
  { name: 'Simple', cells: SIMPLE_CELLS },
  { name: 'LSTM family', cells: LSTM_CELLS },
  { name: 'GRU family', cells: GRU_CELLS },
  { name: 'Lightly gated', cells: LIGHT_CELLS },
  { name: 'Additive and typed', cells: ADDITIVE_CELLS },
  { name: 'Oscillators and dynamics', cells: DYNAMICAL_CELLS },
  { name: 'Modern gated', cells: MODERN_GATED_CELLS },
  { name: 'State space', cells: STATE_SPACE_CELLS },
  { name: 'Keys and values', cells: KEY_VALUE_CELLS },
  { name: 'Liquid, reservoir and spiking', cells: NEURAL_CELLS },
];

export const CATALOGUE: ReadonlyMap<string, CatalogueEntry> = new Map(
  CELL_FAMILIES.flatMap(({ cells }) => cells.map((cell) => [cell.id, cell])),
);
