import { expect, test } from 'vitest';
import { challenge, startBackend } from '../../engine/backends/choose.ts';
import { loadBackend } from '../../engine/backends/load.ts';
import { lossAndGradient } from '../../engine/model/gradient.ts';
import { Network } from '../../engine/model/network.ts';
import { cell, dense, input, noise, output, project } from '../graphs.ts';
import { model, training } from '../session/harness.ts';

const wasm = await loadBackend('wasm');
const tfjs = await loadBackend('tfjs');
const same = (value) => value;

/** Loads a pretend GPU: another back end, with each number of its results changed. */
function withGpu({ value = same, gradient = same, base = wasm }) {
  const compile = (job) => {
    const exact = base.compile(job);
    return {
      forward: (...args) => exact.forward(...args).map((values) => values.map(value)),
      backward(seeds) {
        const { weights, watched } = exact.backward(seeds);
        return { weights: weights.map(gradient), watched };
      },
      dispose: () => exact.dispose(),
    };
  };
  return async (name) => (name === 'webgl' ? { ...wasm, name, compile } : wasm);
}

async function stepWith(gpu, scale) {
  const graph = project([input(), cell('rnn', 'rnn', 24), dense('head', 1), output()], 'x>rnn rnn>head head>y');
  const network = new Network(graph, (await startBackend('webgl', withGpu(gpu))).backend);
  network.weights.set(network.weights.map((weight) => weight * scale));
  const windows = [{ series: noise(graph, 80), from: 0, length: 80, elapsed: 0 }];
  return lossAndGradient(network, windows, { steps: 80, warmup: 0 }).loss;
}

test.each([
  ['values are 1% off', { value: (x) => 1.01 * x }, 1, /by 1% in the values/],
  ['gradient is 1% off', { gradient: (x) => 1.01 * x }, 1, /by 1% in the gradient/],
  ['gradient is not a number', { gradient: () => Number.NaN }, 1, /entirely in the gradient/],
  ['fault is hidden by chaos', { gradient: (x) => 1.1 * x }, 6, /in the gradient/],
  ['fault is hidden by weights of zero', { value: (x) => 2 * x }, 0, /in the values/],
  ['large values overflow', { value: (x) => (Math.abs(x) > 3 ? Number.NaN : x) }, 2, /entirely in the values/],
])('a GPU is refused when its %s', async (_, gpu, scale, reason) => {
  await expect(stepWith(gpu, scale)).rejects.toThrow(reason);
});

test('other rounding is no reason to refuse, even where chaos makes the losses differ', async () => {
  const [loss, other] = [await stepWith({}, 6), await stepWith({ base: tfjs }, 6)];
  expect(Math.abs(other / loss - 1)).toBeGreaterThan(1e-3);
});

test.each(['webgl', 'auto'])(
  'a session on %s refuses a wrong GPU, says why, and finishes on the CPU',
  async (choice) => {
    const load = withGpu({ gradient: (x) => -x });
    const large = project([input(), cell('rnn', 'lstm', 96), dense('head', 1), output()], 'x>rnn rnn>head head>y');
    const studio = training(
      { ...large, training: model({ steps: 8 }).training },
      {
        startBackend: (name) => startBackend(name, load),
        challenge: (network, step) => challenge(network, step, load),
      },
    );
    studio.session.setPace('slow');
    studio.session.useBackend(choice);
    await studio.until(({ phase }) => phase === 'finished');
    expect(studio.last('warning')).toMatch(/GPU was refused.*by 200% in the gradient.*CPU/);
    expect(studio.progress()).toMatchObject({ step: 8, backend: { name: 'wasm' } });
  },
);
