// TensorFlow.js Layers, in a worker.
import * as tf from '@tensorflow/tfjs';
import { setThreadsCount, setWasmPaths } from '@tensorflow/tfjs-backend-wasm';
import simd from '@tensorflow/tfjs-backend-wasm/dist/tfjs-backend-wasm-simd.wasm?url';
import { BATCH, type Case, INPUTS, LEARNING_RATE } from './cases.ts';
import { timeStep } from './timing.ts';

export async function time(backend: 'cpu' | 'wasm' | 'webgl', { units, steps }: Case): Promise<number> {
  tf.enableProdMode();
  if (backend === 'wasm') {
    // One thread, like every other contender.
    tf.env().set('WASM_HAS_MULTITHREAD_SUPPORT', false);
    setThreadsCount(1);
    setWasmPaths({
      'tfjs-backend-wasm.wasm': simd,
      'tfjs-backend-wasm-simd.wasm': simd,
      'tfjs-backend-wasm-threaded-simd.wasm': simd,
    });
  }
  // It declines software-rendered WebGL unless told otherwise.
  if (backend === 'webgl') tf.env().set('SOFTWARE_WEBGL_ENABLED', true);
  if (!(await tf.setBackend(backend))) throw new Error(`TensorFlow.js could not start its ${backend} back end.`);

  const model = tf.sequential({
    layers: [
      tf.layers.lstm({
        units,
        inputShape: [steps, INPUTS],
        returnSequences: true,
        recurrentActivation: 'sigmoid',
        recurrentInitializer: 'glorotUniform',
      }),
      tf.layers.dense({ units: 1 }),
    ],
  });
  model.compile({ optimizer: tf.train.adam(LEARNING_RATE), loss: 'meanSquaredError' });
  const [x, y] = [INPUTS, 1].map((width) => tf.randomNormal([BATCH, steps, width]));
  return timeStep(() => model.trainOnBatch(x, y));
}
