import { afterEach, expect, test, vi } from 'vitest';
import { BackendLostError } from '../../engine/backends/backend.ts';
import { challenge, startBackend } from '../../engine/backends/choose.ts';
import { loadBackend } from '../../engine/backends/load.ts';
import { hasRelaxedSimd } from '../../engine/backends/wasm/index.ts';
import { checkPrecision } from '../../engine/backends/webgl/index.ts';
import { Network } from '../../engine/model/network.ts';
import { cell, input, output, project } from '../graphs.ts';

const wasm = await loadBackend('wasm');
const networkOf = (size) =>
  new Network(project([input(), cell('rnn', 'lstm', size), output(size)], 'x>rnn rnn>y'), wasm);
const gpu = (emulated) => async () => ({ ...wasm, name: 'webgl', emulated });

/** A step that moves a pretend clock by what each back end is said to take. */
function stepOn(network, times) {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  return () => {
    now += times[network.backend.name];
  };
}
afterEach(() => vi.restoreAllMocks());

test('auto starts on wasm, and a back end that is missing falls back with the reason', async () => {
  expect((await startBackend('auto')).backend.name).toBe('wasm');
  expect(await startBackend('webgl')).toMatchObject({
    backend: { name: 'wasm' },
    reason: `WebGL 2 is not available here. Running on WebAssembly ${hasRelaxedSimd() ? 'relaxed SIMD' : 'SIMD'} instead.`,
  });
  const withoutWasm = (name) => (name === 'wasm' ? Promise.reject(new Error('No SIMD.')) : loadBackend(name));
  expect((await startBackend('auto', withoutWasm)).backend.name).toBe('tfjs');
});

test.each([
  ['a small model', 16, false, 1, 'wasm'],
  ['software WebGL, however quick', 128, true, 1, 'wasm'],
  ['a slower GPU', 128, false, 20, 'wasm'],
  ['a quicker GPU', 128, false, 1, 'webgl'],
])('the trial with %s', async (_, size, emulated, gpuTime, winner) => {
  const network = networkOf(size);
  const { backend } = await challenge(network, stepOn(network, { wasm: 10, webgl: gpuTime }), gpu(emulated));
  expect([backend.name, network.backend.name]).toEqual([winner, winner]);
});

test('a GPU that fails in its trial loses', async () => {
  const network = networkOf(128);
  const step = () => {
    if (network.backend.name === 'webgl') throw new BackendLostError('Gone.');
  };
  expect((await challenge(network, step, gpu(false))).reason).toContain('failed its trial');
  expect(network.backend).toBe(wasm);
});

test('a GPU that computes in half precision is not trusted', () => {
  const toHalf = (value) => Math.round(value * 2048) / 2048;
  const compile = (job) => {
    const exact = wasm.compile(job);
    return {
      forward: (...args) => exact.forward(...args).map((values) => values.map(toHalf)),
      dispose: () => exact.dispose(),
    };
  };
  expect(() => checkPrecision(wasm)).not.toThrow();
  expect(() => checkPrecision({ compile })).toThrow('half precision');
});

test.each(['wasm', 'tfjs'])(
  '%s refuses a job past the memory limit before allocating, and says what to reduce',
  async (name) => {
    const network = networkOf(256);
    network.backend = await loadBackend(name);
    const outputs = network.program.outputs.map(({ value }) => value);
    const allocate = vi.spyOn(WebAssembly, 'Memory');
    expect(() => network.workspace({ steps: 5000, batch: 256, record: outputs, gradient: { outputs } })).toThrow(
      /would need [\d,]+ MB, and the limit is 1,024 MB\. Reduce the window, the batch size/,
    );
    expect(allocate).not.toHaveBeenCalled();
  },
);
