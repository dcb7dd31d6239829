import * as tf from '@tensorflow/tfjs';
import { expect, test } from 'vitest';
import { range } from '../../engine/collections.ts';
import { createModel, saveProject } from '../../engine/index.ts';
import { expectOnlyClearErrors } from '../fuzz.ts';
import { expectClose } from '../support.ts';
import { importBytes } from './support.ts';

const { layers } = tf;
const STEPS = 6;
const first = { inputShape: [STEPS, 2] };
const all = { units: 3, returnSequences: true, recurrentInitializer: 'zeros' };
const last = { ...all, returnSequences: false };
const dense = (units, activation?) => layers.dense({ units, activation });
const both = (layer, mergeMode) => layers.bidirectional({ layer, mergeMode, ...first });
const encode = (json) => new TextEncoder().encode(JSON.stringify(json));

/** Saves the model as two shards, after giving it weights that are large enough to saturate a gate. */
async function saved(model) {
  model.setWeights(
    model.getWeights().map(({ shape }, seed) => tf.randomUniform(shape, -1.5, 1.5, 'float32', seed + 1)),
  );
  let files;
  await model.save(
    tf.io.withSaveHandler(async ({ modelTopology, weightSpecs, weightData }) => {
      const bytes = new Uint8Array(weightData);
      const json = { modelTopology, weightsManifest: [{ paths: ['./a.bin', 'b.bin'], weights: weightSpecs }] };
      files = { json, beside: { 'a.bin': bytes.subarray(0, 10), 'b.bin': bytes.subarray(10) } };
      return {};
    }),
  );
  return files;
}

const imported = ({ json, beside }) => importBytes(encode(json), 'model.json', {}, beside);
const sequential = (...chain) => tf.sequential({ layers: chain });
const numbers = range(STEPS).map((step) => [2 * Math.sin(step), Math.cos(3 * step)]);

function functional(wire) {
  const inputs = tf.input({ shape: first.inputShape });
  return tf.model({ inputs, outputs: wire(layers.gru(all).apply(inputs)) });
}

const MODELS = {
  lstm: () => sequential(layers.lstm({ ...all, ...first }), layers.dropout({ rate: 0.2 }), dense(2)),
  stack: () =>
    sequential(
      layers.dense({ units: 4, activation: 'elu', ...first }),
      layers.gru({ ...all, recurrentActivation: 'sigmoid' }),
      layers.simpleRNN({ ...all, activation: 'relu', useBias: false }),
      layers.lstm({ ...last, activation: 'softplus' }),
      dense(1, 'sigmoid'),
    ),
  tokens: () =>
    sequential(
      layers.embedding({ inputDim: 5, outputDim: 2, inputLength: STEPS }),
      layers.gru(last),
      dense(3, 'softmax'),
    ),
  functional: () => functional((states) => dense(2, 'tanh').apply(states)),
  'bidirectional, every step': () => sequential(both(layers.gru(all), 'concat'), dense(1)),
  ...Object.fromEntries(
    ['concat', 'sum', 'mul', 'ave'].map((mode) => [mode, () => sequential(both(layers.lstm(last), mode), dense(2))]),
  ),
};

test.each(Object.keys(MODELS))("%s gives TensorFlow.js's outputs", async (name) => {
  const model = MODELS[name]();
  const { project, warning } = await imported(await saved(model));
  const x = name === 'tokens' ? [[4], [0], [2], [2], [1], [3]] : numbers;
  const expected = model.predict(tf.tensor([name === 'tokens' ? x.flat() : x]));
  const isLast = expected.rank === 2;
  expect([warning, project.nodes.at(-1).scored]).toEqual([undefined, isLast ? 'last' : undefined]);
  expectClose((await createModel(saveProject(project))).run(x, { last: isLast }).output, expected.dataSync(), name);
});

test("Keras's GRU, with two biases and quantised weights, follows its equations", async () => {
  const config = { name: 'gru', units: 1, activation: 'tanh', recurrent_activation: 'sigmoid', reset_after: true };
  const quantization = { dtype: 'uint8', scale: 0.1, min: -0.5 };
  const shapes = { kernel: [1, 3], recurrent_kernel: [1, 3], bias: [2, 3] };
  const weights = Object.entries(shapes).map(([name, shape]) => ({
    name: `gru/gru_cell/${name}`,
    shape,
    dtype: 'float32',
    quantization,
  }));
  const model_config = { class_name: 'Sequential', config: { layers: [{ class_name: 'GRU', config }] } };
  const json = { modelTopology: { model_config }, weightsManifest: [{ paths: ['w'], weights }] };
  const { project } = await imported({ json, beside: { w: Uint8Array.from(range(12)) } });
  const [wz, wr, wn, uz, ur, un, bz, br, bn, cz, cr, cn] = range(12).map((level) => level * 0.1 - 0.5);
  const sigmoid = (v) => 1 / (1 + Math.exp(-v));
  const step = (h, x) => {
    const [z, r] = [sigmoid(wz * x + bz + uz * h + cz), sigmoid(wr * x + br + ur * h + cr)];
    return z * h + (1 - z) * Math.tanh(wn * x + bn + r * (un * h + cn));
  };
  expectClose((await createModel(project)).run([[1], [-2]]).output, [step(0, 1), step(step(0, 1), -2)]);
});

test.each([
  [() => sequential(layers.conv1d({ filters: 1, kernelSize: 2, name: 'front', ...first })), /"front" is a "Conv1D"/],
  [() => sequential(layers.gru({ ...all, ...first, goBackwards: true })), /go_backwards/],
  [() => sequential(layers.gru({ ...all, ...first }), dense(1, 'selu')), /activation "selu"/],
  [() => functional((states) => [dense(1).apply(states), dense(1).apply(states)]), /branches at layer/],
])('what cannot be imported is named: %#', async (make, message) => {
  await expect(imported(await saved(make()))).rejects.toThrow(message);
});

test('damaged copies get clear errors', async () => {
  const { json, beside } = await saved(MODELS.ave());
  await expectOnlyClearErrors(encode(json), 400, (copy) => importBytes(copy, 'model.json', {}, beside));
  await expectOnlyClearErrors(beside['b.bin'], 100, (copy) => imported({ json, beside: { ...beside, 'b.bin': copy } }));
});
