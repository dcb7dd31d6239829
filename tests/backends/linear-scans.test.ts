import { expect, test } from 'vitest';
import { createWasmBackend } from '../../engine/backends/wasm/index.ts';
import { Network } from '../../engine/model/network.ts';
import { asLinearScan } from '../../engine/schedule/linear.ts';
import { schedule } from '../../engine/schedule/schedule.ts';
import { modelWith } from '../linear-cells.ts';

/** For each scan, forward and then backward, how many states it couples, or 0 if it must go step by step. */
function linearStates(graph) {
  const { program } = new Network(graph, createWasmBackend());
  const outputs = program.outputs.map(({ value }) => value);
  const { forward, backward } = schedule({ program, record: outputs, gradient: { outputs } });
  const scans = [...forward, ...backward].filter(({ order }) => order !== 'parallel');
  return scans.map((pass) => asLinearScan(pass)?.states.length ?? 0);
}

test.each(['min-gru', 'min-lstm', 'rg-lru', 'mamba', 'leaky'])('%s is linear in one state, both ways', (kind) => {
  expect(linearStates(modelWith(kind))).toEqual([1, 1]);
});

test.each(['lru', 's4d', 'swapping'])('%s is linear in a pair of states', (kind) => {
  expect(linearStates(modelWith(kind))).toEqual([2, 2]);
});

test('a learned initial state and a second direction keep a cell linear', () => {
  const rest = { learnInitialState: true, wrappers: [{ type: 'bidirectional' }] };
  expect(linearStates(modelWith('min-gru', 5, rest))).toEqual([1, 1, 1, 1]);
});

test.each(['squared', 'dividing'])('%s is not linear, although its gradient is', (kind) => {
  expect(linearStates(modelWith(kind))).toEqual([0, 1]);
});

test('a cell that mixes its units goes step by step', () => {
  expect(linearStates(modelWith('gru'))).toEqual([0, 0]);
});
