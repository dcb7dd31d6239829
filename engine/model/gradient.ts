// The loss of a batch and its gradient, on whichever back end the network has.
import type { Feed } from '../backends/backend.ts';
import type { Value } from '../program/program.ts';
import type { Batch, FeedOptions, Window } from './batch.ts';
import { lossOf } from './loss.ts';
import type { Network } from './network.ts';

export interface GradientOptions extends FeedOptions {
  steps: number;
  /** Parameters to leave at zero gradient. */
  frozen?: string[];
  units?: 'model' | 'data';
  states?: Feed['states'];
  /** Values to record besides the outputs. */
  record?: Value[];
}

/** Its arrays are reused by the next call of the same shape. */
export interface LossAndGradient {
  loss: number;
  gradient: Float32Array;
  recorded: Float32Array[];
  batch: Batch;
}

const seedBuffers = new WeakMap<Batch, Float32Array[]>();

export function lossAndGradient(network: Network, windows: Window[], options: GradientOptions): LossAndGradient {
  const { steps, frozen, units, states = [], record = [] } = options;
  const outputs = network.program.outputs.map(({ value }) => value);
  const { executable, batch } = network.workspace({
    steps,
    batch: windows.length,
    record: [...outputs, ...record],
    gradient: { outputs, frozen },
  });
  const seeds = seedBuffers.get(batch) ?? batch.targets.map(({ length }) => new Float32Array(length));
  seedBuffers.set(batch, seeds);

  batch.fill(network.ports, windows, options);
  batch.states = states;
  const recorded = executable.forward(network.weights, batch);
  const loss = lossOf(network.ports.outputs, recorded, batch.targets, seeds, units);
  return { loss, gradient: executable.backward(seeds).weights, recorded: recorded.slice(outputs.length), batch };
}
