import { expect, test } from 'vitest';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import { analyse } from '../../engine/graph/analyse.ts';
import { alone } from './support.ts';

/** At 3 inputs and size 5, except that intersection-rnn needs 5 inputs. */
const COUNTS = {
  rnn: 45,
  lstm: 180,
  gru: 135,
  gruv3: 135,
  'gru-pytorch': 140,
  'antisymmetric-rnn': 45,
  'gated-antisymmetric-rnn': 65,
  atr: 45,
  br: 70,
  nbr: 110,
  cfn: 105,
  cornn: 70,
  fastrnn: 47,
  fastgrnn: 52,
  indrnn: 25,
  'intersection-rnn': 220,
  janet: 90,
  lem: 180,
  lightru: 60,
  ligru: 90,
  mclstm: 225,
  mgu: 90,
  'minimal-rnn': 75,
  miru1: 90,
  miru2: 45,
  mlstm: 220,
  mut1: 110,
  mut2: 135,
  mut3: 135,
  nas: 355,
  'original-lstm': 135,
  'peephole-lstm': 195,
  ran: 110,
  rhn: 210,
  scrn: 140,
  sgrn: 45,
  star: 65,
  trnn: 40,
  tgru: 105,
  tlstm: 105,
  ugrnn: 90,
  unicornn: 30,
  wmclstm: 255,
  'min-gru': 40,
  'min-lstm': 60,
  'layer-norm-lstm': 210,
  slstm: 175,
  'matrix-lstm': 112,
  'linear-ssm': 80,
  lru: 110,
  s4d: 185,
  mamba: 300,
  'rg-lru': 80,
  linoss: 65,
  lmu: 96,
  'linear-attention': 84,
  'gated-deltanet': 92,
  rwkv4: 64,
  cfc: 948,
  ltc: 175,
  esn: 0,
  lif: 25,
};

test('the catalogue has exactly these 62 cells', () => {
  expect([...CATALOGUE.keys()].sort()).toEqual(Object.keys(COUNTS).sort());
  expect(CATALOGUE.size).toBe(62);
});

test.each(Object.entries(COUNTS))('%s has %i parameters', (id, count) => {
  const inputs = id === 'intersection-rnn' ? 5 : 3;
  expect(analyse(alone(id, {}, inputs))).toMatchObject({ parameters: count, problems: [] });
});

test.each([
  ['rnn', { learnInitialState: true }, 50],
  ['gruv3', { learnInitialState: true }, 140],
  ['tgru', { learnInitialState: true }, 105 + 5 + 3],
  ['lstm', { bias: false }, 160],
  ['mgu', { wrappers: [{ type: 'stacked', layers: 4 }] }, 420],
  ['mgu', { wrappers: [{ type: 'multiplicative' }] }, 130],
  ['mgu', { wrappers: [{ type: 'bidirectional' }] }, 180],
  ['mgu', { wrappers: [{ type: 'fast-slow', fast: 3 }] }, 90 + 3 * 110],
])('%s with %j has %i', (id, settings, count) => {
  expect(analyse(alone(id, settings)).parameters).toBe(count);
});

test('a multiplicative antisymmetric-rnn at 2 inputs and size 4 has 52', () => {
  expect(analyse(alone('antisymmetric-rnn', { size: 4, wrappers: [{ type: 'multiplicative' }] }, 2)).parameters).toBe(
    52,
  );
});
