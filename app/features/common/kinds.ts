// The kinds of node and of wrapper, as the interface presents them.

import {
  ArrowLeftRight,
  Asterisk,
  Dices,
  Eye,
  Gauge,
  Group,
  History,
  IterationCw,
  Layers,
  LogIn,
  LogOut,
  type LucideIcon,
  Merge,
  Network,
  Plus,
  Repeat,
  Scale,
  Scissors,
  Sigma,
  Spline,
  StickyNote,
  X,
} from 'lucide-react';
import { cellNode } from '../../../engine/edits/graph.ts';
import type { NodeOf, NodeType, Wrapper } from '../../../engine/project/schema.ts';

/** Each has a colour, the token `--family-<name>`. */
type Family = 'data' | 'layer' | 'cell' | 'delay' | 'operation' | 'group';

export interface Kind {
  label: string;
  icon: LucideIcon;
  family: Family;
  purpose: string;
}

export const NODE_KINDS: { [Type in NodeType]: Kind & { defaults: NodeOf<Type> } } = {
  input: {
    label: 'Input',
    icon: LogIn,
    family: 'data',
    purpose: 'Reads columns of the data, one row at each step.',
    defaults: { id: 'input', type: 'input', columns: ['u'] },
  },
  output: {
    label: 'Output',
    icon: LogOut,
    family: 'data',
    purpose: 'The prediction, compared with columns of the data. It can be fed back.',
    defaults: { id: 'output', type: 'output', columns: ['y'] },
  },
  dense: {
    label: 'Dense',
    icon: Network,
    family: 'layer',
    purpose: 'A learned layer without memory: W x + b, then an optional activation. On labels, it is an embedding.',
    defaults: { id: 'dense', type: 'dense', size: 1 },
  },
  delay: {
    label: 'Delay',
    icon: History,
    family: 'delay',
    purpose: 'Past values of its input, one for each tap.',
    defaults: { id: 'delay', type: 'delay', taps: [1] },
  },
  feedback: {
    label: 'Feedback',
    icon: IterationCw,
    family: 'delay',
    purpose: 'An unscored copy of the output. Through a delay, it gives the measured value during the warm-up.',
    defaults: { id: 'feedback', type: 'feedback' },
  },
  cell: {
    label: 'Cell',
    icon: Repeat,
    family: 'cell',
    purpose: 'A recurrent layer, which carries a state from step to step.',
    defaults: cellNode('lstm', {}),
  },
  attention: {
    label: 'Attention',
    icon: Eye,
    family: 'layer',
    purpose: 'Averages the last few steps, giving most weight to those that match the present one.',
    defaults: { id: 'attention', type: 'attention', size: 16, steps: 16 },
  },
  pool: {
    label: 'Pool',
    icon: Sigma,
    family: 'operation',
    purpose: 'The mean, maximum or sum of everything so far, to classify a whole sequence.',
    defaults: { id: 'pool', type: 'pool', mode: 'mean' },
  },
  norm: {
    label: 'Norm',
    icon: Scale,
    family: 'layer',
    purpose: 'Layer normalisation: centres and rescales the values, then applies a learned gain and bias.',
    defaults: { id: 'norm', type: 'norm' },
  },
  add: {
    label: 'Add',
    icon: Plus,
    family: 'operation',
    purpose: 'Adds wires of the same width, value by value.',
    defaults: { id: 'add', type: 'add' },
  },
  multiply: {
    label: 'Multiply',
    icon: X,
    family: 'operation',
    purpose: 'Multiplies wires of the same width, value by value.',
    defaults: { id: 'multiply', type: 'multiply' },
  },
  concat: {
    label: 'Concat',
    icon: Merge,
    family: 'operation',
    purpose: 'Joins wires into one, end to end.',
    defaults: { id: 'concat', type: 'concat' },
  },
  slice: {
    label: 'Slice',
    icon: Scissors,
    family: 'operation',
    purpose: 'Keeps a range of the values on a wire.',
    defaults: { id: 'slice', type: 'slice', start: 0, end: 1 },
  },
  activation: {
    label: 'Activation',
    icon: Spline,
    family: 'operation',
    purpose: 'Applies a function such as tanh to every value.',
    defaults: { id: 'activation', type: 'activation', activation: 'tanh' },
  },
  dropout: {
    label: 'Dropout',
    icon: Dices,
    family: 'operation',
    purpose: 'Zeroes values at random while training, against overfitting.',
    defaults: { id: 'dropout', type: 'dropout', rate: 0.1 },
  },
};

export const GROUP_KIND: Kind = {
  label: 'Group',
  icon: Group,
  family: 'group',
  purpose: 'Nodes that move, copy and collapse as one. Grouping changes nothing that is computed.',
};

export const NOTE_KIND: Kind = {
  label: 'Note',
  icon: StickyNote,
  family: 'delay',
  purpose: 'Text on the canvas, for whoever reads the model. It changes nothing that is computed.',
};

/** What a card on the canvas can stand for. */
export const CARD_KINDS: Record<NodeType | 'group', Kind> = { ...NODE_KINDS, group: GROUP_KIND };

export const WRAPPER_KINDS: Record<Wrapper['type'], Kind> = {
  stacked: {
    label: 'Stacked',
    icon: Layers,
    family: 'cell',
    purpose: 'Several layers of the cell, each reading the one below.',
  },
  multiplicative: {
    label: 'Multiplicative',
    icon: Asterisk,
    family: 'cell',
    purpose: 'Lets the input rescale the state before the cell sees it.',
  },
  'fast-slow': {
    label: 'Fast-slow',
    icon: Gauge,
    family: 'cell',
    purpose: 'Fast copies of the cell around a slow one that keeps the long memory.',
  },
  bidirectional: {
    label: 'Bidirectional',
    icon: ArrowLeftRight,
    family: 'cell',
    purpose: 'A second copy reads the sequence backwards. Not for forecasts or feedback loops.',
  },
};
