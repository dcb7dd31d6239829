import { describe, expect, test } from 'vitest';
import { workThrough } from '../../app/features/equations/cell-step.ts';
import { workLine } from '../../app/features/equations/numbers.ts';
import { gridOf, recordingsOf, vectorAt, wireValues } from '../../app/features/inspector/grids.ts';
import { pinnedLane, signalLane } from '../../app/features/inspector/lanes.ts';
import { loadBackend } from '../../engine/backends/load.ts';
import { cellDefinition } from '../../engine/cells/resolve.ts';
import { range } from '../../engine/collections.ts';
import { sliceSeries } from '../../engine/data/series.ts';
import { ONSET } from '../../engine/inspect/probe.ts';
import { WorkedCell } from '../../engine/inspect/worked-step.ts';
import { Network } from '../../engine/model/network.ts';
import { takeSnapshot } from '../../engine/session/snapshot.ts';
import { cell, dense, fromVector, input, noise, output, outputError, project, series } from '../graphs.ts';
import { expectClose, VECTORS } from '../support.ts';

const wasm = await loadBackend('wasm');
const look = (network, data, inspect = {}, view = {}) =>
  takeSnapshot(network, { train: [data], validation: [], test: [] }, { ...view, inspect }, false);
const around = (rnn, rest = {}) => project([input(2), rnn, dense('head', 1), output()], 'x>rnn rnn>head head>y', rest);
const predicted = (snapshot) => Array.from(snapshot.outputs.get('y').values);

/** How far the output at one step moves with the input at each. Five points, since float32 needs a wide nudge. */
function byFiniteDifferences(network, data, outputStep) {
  const slope = (column, step) => {
    const nudged = (by) => {
      const copy = structuredClone(data);
      copy.columns.get(column)[step] += by;
      return predicted(look(network, copy))[outputStep];
    };
    return (8 * (nudged(0.01) - nudged(-0.01)) - (nudged(0.02) - nudged(-0.02))) / 0.12;
  };
  const { columns } = network.project.nodes[0];
  return range(data.length).map((step) => Math.hypot(...columns.map((column) => slope(column, step))));
}

/** h' = 0.5 h + x, and y = h'. */
const leaky = (rest = {}) =>
  project([input(), cell('rnn', 'leaky', 1), output()], 'x>rnn rnn>y', {
    cells: { leaky: "state h\nkept = U @ h\nh' = kept + W @ x\noutput h'" },
    weights: { 'rnn.U': [[0.5]], 'rnn.W': [[1]] },
    ...rest,
  });
const ones = series({ x1: new Array(20).fill(1), y1: new Array(20).fill(0) });

test.each(VECTORS)('the lanes and the worked equations of $name agree with the reference', (vector) => {
  const { project: graph, data } = fromVector(vector);
  const network = new Network(graph, wasm);
  const record = network.program.signals.map(({ name }) => name);
  const snapshot = look(network, data, { record, weightsOf: ['rnn'] });
  for (const [name, states] of Object.entries(vector.states)) {
    expectClose(snapshot.signals.get(`rnn.${name}`).values, states, name);
  }
  for (const { name, values, bounds } of snapshot.signals.values()) {
    if (bounds)
      expect(
        values.every((value) => value >= bounds.low - 1e-6 && value <= bounds.high + 1e-6),
        name,
      ).toBe(true);
  }
  const definition = cellDefinition(vector.cell, graph);
  const worked = new WorkedCell(definition, graph.nodes[1], vector.inputSize);
  let compared = 0;
  for (const copy of worked.copies) {
    for (const step of [0, 1, data.length - 1]) {
      const { named, shapeOf } = workThrough(worked, snapshot, { node: 'rnn', wires: [graph.edges[0]], copy, step });
      for (const { name } of definition.assignments) {
        const recording = snapshot.signals.get(copy + name.replace("'", ''));
        if (!recording) continue;
        expectClose(shapeOf(name).length > 0 ? named(name) : named(name)[0], vectorAt(recording, step), copy + name);
        compared++;
      }
    }
  }
  expect(compared).toBeGreaterThanOrEqual(3 * worked.copies.length);
});

test('a line is written out in numbers', () => {
  const graph = leaky({ weights: { 'rnn.U': [[-0.5]], 'rnn.W': [[-2]] } });
  const snapshot = look(new Network(graph, wasm), ones, { weightsOf: ['rnn'] });
  const definition = cellDefinition('leaky', graph);
  const place = { node: 'rnn', wires: [graph.edges[0]], copy: 'rnn.', step: 1 };
  const worked = workThrough(new WorkedCell(definition, graph.nodes[1], 1), snapshot, place);
  const matrix = (name) => snapshot.weights.get(`rnn.${name}`);
  const numbers = { worked, matrix, unit: 0, column: 0, isByUnit: () => true, isSilenced: () => false };
  expect(workLine(definition.assignments[1], numbers).substituted).toBe('1.000 − 2.000');
  expect(workLine(definition.assignments[0], numbers).details).toEqual(['U: −0.500×(−2.000) = 1.000']);
});

test('a line with a matrix is worked for one row and column', () => {
  const source = "state S[units, inputs]\nS' = 0.5 * S + outer(W @ x, x)\ny = sum(S') * dot(x, x)\noutput y";
  const graph = project([input(2), cell('rnn', 'filing', 1), output()], 'x>rnn rnn>y', {
    cells: { filing: source },
    weights: { 'rnn.W': [[1, -1]] },
  });
  const snapshot = look(new Network(graph, wasm), series({ x1: [1, 1], x2: [3, 3], y1: [0, 0] }), {
    weightsOf: ['rnn'],
  });
  const definition = cellDefinition('filing', graph);
  const place = { node: 'rnn', wires: [graph.edges[0]], copy: 'rnn.', step: 1 };
  const numbers = {
    worked: workThrough(new WorkedCell(definition, graph.nodes[1], 2), snapshot, place),
    unit: 0,
    column: 1,
    matrix: (name) => snapshot.weights.get(`rnn.${name}`),
    callee: (name) => name,
    isByUnit: () => true,
    isSilenced: () => false,
  };
  expect(definition.assignments.map((line) => workLine(line, numbers))).toMatchObject([
    { entry: 'row 1, column 2 of 1 × 2', substituted: '0.5 × (−6.000) + (−2.000) × 3.000', result: '−9.000' },
    {
      substituted: '−12.000 × 10.000',
      details: ['sum: −3.000 − 9.000 = −12.000', 'dot: 1.000×1.000 + 3.000×3.000 = 10.000'],
    },
  ]);
});

test.each([
  ['lstm', 'f', { low: 0, high: 1 }],
  ['lstm', 'h', { low: -1, high: 1 }],
  ['lstm', 'c', undefined],
  ['gated-deltanet', 'alpha', { low: 0, high: 1 }],
])('in %s, a curve of %s has the axis %o', (kind, name, extent) => {
  const graph = around(cell('rnn', kind, 3));
  const snapshot = look(new Network(graph, wasm), noise(graph, 9), { record: [`rnn.${name}`] });
  expect(pinnedLane(snapshot, [], `rnn.${name}[1]`).extent).toEqual(extent);
});

test('a spiking cell shows its spikes as a raster without being asked', () => {
  const graph = around(cell('rnn', 'lif', 3));
  const snapshot = look(new Network(graph, wasm), noise(graph, 9));
  const rasters = recordingsOf(snapshot, 'rnn').filter((recording) => signalLane(snapshot, recording).isRaster);
  expect(rasters.map(({ name }) => name)).toEqual(['rnn']);
});

test('only the intermediates asked for are recorded', () => {
  const graph = around(cell('rnn', 'lstm', 3));
  const { signals, names, weights } = look(new Network(graph, wasm), noise(graph, 9), { record: ['rnn.f', 'gone'] });
  expect([...signals.values()].filter(({ kind }) => kind === 'intermediate').map(({ name }) => name)).toEqual([
    'rnn.f',
  ]);
  expect(names.map(({ name }) => name)).toContain('rnn.o');
  expect(weights.size).toBe(0);
});

describe.each(['wasm', 'tfjs'])('on %s', async (name) => {
  const backend = await loadBackend(name);
  const models = {
    'a stacked LSTM': around(cell('rnn', 'lstm', 3, { wrappers: [{ type: 'stacked' }] })),
    'a bidirectional GRU': around(cell('rnn', 'gru', 3, { wrappers: [{ type: 'bidirectional' }] })),
    'a matrix state': around(cell('rnn', 'gated-deltanet', 3)),
    attention: around({ id: 'rnn', type: 'attention', size: 3, steps: 5 }),
    'a free run': outputError({ training: { warmup: 2 } }),
  };

  test.each(Object.entries(models))('the influence of the inputs of %s agrees with finite differences', (_, graph) => {
    const [network, data] = [new Network(graph, wasm), noise(graph, 9)];
    const expected = byFiniteDifferences(network, data, 6);
    const { flow } = look(new Network(graph, backend), data, { flow: { step: 6 } });
    expect(expected[3]).toBeGreaterThan(1e-3);
    expectClose(flow.influence.get('x'), expected, 'influence', 1e-4);
  });

  test('the influence of a state agrees with finite differences', () => {
    // The input is added straight to the state, so nudging it nudges the state and nothing else.
    const graph = around(cell('rnn', 'nudged', 2), {
      cells: { nudged: "state h\nh' = tanh(U @ h + 0.3) + x\noutput h'" },
    });
    const [network, data] = [new Network(graph, backend), noise(graph, 8)];
    const expected = byFiniteDifferences(new Network(graph, wasm), data, 7);
    expectClose(look(network, data, { flow: {} }).flow.influence.get('rnn.h'), expected, 'influence', 1e-4);
  });

  test('a silenced unit is as if nothing read it, and the network itself is untouched', () => {
    const graph = around(cell('rnn', 'lstm', 5));
    const [network, data] = [new Network(graph, backend), noise(graph, 12)];
    const before = look(network, data);
    const silenced = look(network, data, { silenced: [{ signal: 'rnn.h', unit: 1 }], flow: {} });
    const { weights } = network.toProject();
    for (const [key, rows] of Object.entries(weights)) if (/U_|head.W/.test(key)) for (const row of rows) row[1] = 0;
    const cut = look(new Network({ ...graph, weights }, backend), data, { flow: {} });
    expectClose(predicted(silenced), predicted(cut));
    expectClose(silenced.flow.influence.get('x'), cut.flow.influence.get('x'));
    expect(predicted(silenced)).not.toEqual(predicted(before));
    expect(vectorAt(silenced.signals.get('rnn.h'), 5)[1]).toBe(0);
    expect([silenced.intact, silenced.scores]).toEqual([before.outputs, before.scores]);
    expect(predicted(look(network, data))).toEqual(predicted(before));
  });
});

test('a matrix state is recorded with its shape, is worked through by entry, and has entries silenced', () => {
  const graph = around(cell('rnn', 'mamba', 3, { options: { modes: 2 } }));
  const [network, data] = [new Network(graph, wasm), noise(graph, 6)];
  const silenced = [{ signal: 'rnn.S', unit: 3 }];
  const snapshot = look(network, data, { silenced, weightsOf: ['rnn'] });
  const state = snapshot.signals.get('rnn.S');
  expect(state.shape).toEqual([3, 2]);
  expect(Array.from(vectorAt(state, 4), (value) => value === 0)).toEqual(range(6).map((at) => at === 3));
  const place = { node: 'rnn', wires: [graph.edges[0]], copy: 'rnn.', step: 4 };
  const worked = new WorkedCell(cellDefinition('mamba', graph), graph.nodes[1], 2, silenced);
  const { entry, named } = workThrough(worked, snapshot, place);
  expectClose(entry("S'", 2, 1), vectorAt(state, 4)[5]);
  expectClose(entry('dt', 2, 1), named('dt')[2]);
});

test('the only unit can be silenced, and one that is gone is passed over', () => {
  const silenced = [
    { signal: 'rnn.h', unit: 0 },
    { signal: 'rnn.h', unit: 4 },
  ];
  const snapshot = look(new Network(leaky(), wasm), ones, { silenced, flow: {} });
  expect(predicted(snapshot)).toEqual(new Array(20).fill(0));
  expect(snapshot.silenced).toEqual([silenced[0]]);
});

test('a probe gives the impulse response, and leaves the scores to the data', () => {
  const network = new Network(leaky({ scaling: [{ column: 'x1', mean: 5, deviation: 2 }] }), wasm);
  const probe = { shape: 'impulse', channel: 0, height: 3, period: 8, length: 30, drawn: [] };
  const snapshot = look(network, ones, { probe });
  expect(Array.from(snapshot.series.columns.get('x1').subarray(ONSET - 1, ONSET + 2))).toEqual([5, 11, 5]);
  expect(predicted(snapshot).slice(ONSET - 1, ONSET + 3)).toEqual([0, 3, 1.5, 0.75]);
  expect(snapshot.scores).toEqual(look(network, ones).scores);
});

test('a reset clears states, delay lines and the way back for gradients', () => {
  const graph = outputError({ training: { warmup: 0 } });
  const [network, data] = [new Network(graph, wasm), noise(graph, 12)];
  const snapshot = look(network, data, { resets: [5, 99], flow: {} });
  expectClose(predicted(snapshot).slice(5), predicted(look(network, sliceSeries(data, 5, 12))));
  expect(gridOf(snapshot.signals.get('past_y.line'), snapshot.resets).valueAt(5, 1)).toBe(0);
  expect(wireValues(snapshot, 'y', 1, 5)).toEqual([0]);
  expect(Array.from(snapshot.flow.influence.get('x'), Math.sign)).toEqual(range(12).map((step) => Number(step >= 5)));
});
