// Which back end runs, and why, in words that the interface can show.
import { messageOf, UnrollError } from '../errors.ts';
import { type Backend, BackendLostError, type BackendName, BackendRefusedError } from './backend.ts';
import { checked } from './checked.ts';
import { loadBackend } from './load.ts';

export type BackendChoice = 'auto' | BackendName;

export interface Chosen {
  backend: Backend;
  reason: string;
  /** Whether something failed on the way, so that the user should be told the reason. */
  isFallback?: boolean;
}

/** With fewer weights than this, a GPU spends longer on its draw calls than the CPU does on the whole step. */
const WORTH_A_TRIAL = 30_000;
const TRIAL_STEPS = 3;
/** The GPU must win clearly, since timings are noisy and the CPU is the safer of the two. */
const MARGIN = 1.2;

/** Starts what was asked for, or else the best that works here. `auto` starts on wasm, so the first step never waits. */
export async function startBackend(choice: BackendChoice, load = loadBackend): Promise<Chosen> {
  const failures: string[] = [];
  for (const name of new Set<BackendName>([choice === 'auto' ? 'wasm' : choice, 'wasm', 'tfjs'])) {
    try {
      const backend = await loadChecked(name, load);
      if (failures.length > 0) {
        return {
          backend,
          reason: `${failures.join(' ')} Running on ${backend.description} instead.`,
          isFallback: true,
        };
      }
      if (choice === 'auto') return { backend, reason: 'It starts at once, and is the quickest for small models.' };
      return {
        backend,
        reason: `Chosen by you.${backend.emulated ? ' This browser imitates it on the CPU, so it is slow.' : ''}`,
      };
    } catch (error) {
      failures.push(messageOf(error));
    }
  }
  throw new UnrollError(`No back end can run here. ${failures.join(' ')}`);
}

/** For programs and scripts, where a back end asked for by name must not be swapped for another. */
export async function requireBackend(choice: BackendChoice): Promise<Backend> {
  if (choice !== 'auto') return loadChecked(choice, loadBackend);
  const { backend, reason, isFallback } = await startBackend(choice);
  if (isFallback) console.warn(`warning: ${reason}`);
  return backend;
}

async function loadChecked(name: BackendName, load: typeof loadBackend): Promise<Backend> {
  const backend = await load(name);
  return name === 'webgl' ? checked(backend, (await startBackend('auto', load)).backend) : backend;
}

/**
 * The second half of `auto`: for a large model, times a few steps on hardware WebGL against the present back end, and
 * leaves the network on the winner. `step` must do one training step's work on the network; it may be a real step.
 * It is timed on one core, and in training `cores` would share it.
 */
export async function challenge(
  network: { backend: Backend; readonly weights: Float32Array },
  step: () => void,
  load = loadBackend,
  cores = 1,
): Promise<Chosen> {
  const holder = network.backend;
  const keep = (reason: string): Chosen => ({ backend: holder, reason });
  if (holder.name === 'wasm' && network.weights.length < WORTH_A_TRIAL) {
    return keep('The model is small, so the CPU is done before a GPU would have started.');
  }
  let gpu: Backend;
  try {
    gpu = checked(await load('webgl'), holder);
  } catch (error) {
    return keep(messageOf(error));
  }
  if (gpu.emulated) return keep('WebGL is only imitated in software here, so the CPU is quicker.');
  if (network.backend !== holder) return { backend: network.backend, reason: 'Chosen by you.' };

  const cpuTime = quickest(step) / cores;
  network.backend = gpu;
  let gpuTime = Number.POSITIVE_INFINITY;
  try {
    gpuTime = quickest(step);
  } catch (error) {
    if (error instanceof BackendRefusedError)
      return { ...keep(`${error.message} Training stays on the CPU.`), isFallback: true };
    if (!(error instanceof BackendLostError || error instanceof UnrollError)) throw error;
    return keep(`The GPU failed its trial: ${error.message}`);
  } finally {
    if (gpuTime * MARGIN >= cpuTime) network.backend = holder;
  }
  const times = `${gpuTime.toFixed(1)} ms a step on the GPU, ${cpuTime.toFixed(1)} ms on the CPU`;
  return { backend: network.backend, reason: `Won a trial on this model: ${times}.` };
}

/** The least of a few timings, which leaves out the one that includes compiling. */
function quickest(step: () => void): number {
  const times = Array.from({ length: TRIAL_STEPS }, () => {
    const start = performance.now();
    step();
    return performance.now() - start;
  });
  return Math.min(...times);
}
