// When a loss stops being a number, finds where it began.
import { quote, UnrollError } from '../errors.ts';
import type { LossAndGradient } from '../model/gradient.ts';
import type { Network } from '../model/network.ts';

export class DivergenceError extends UnrollError {
  override name = 'DivergenceError';
  readonly node: string;
  /** Within the window. Undefined when the values were finite and only a gradient was not. */
  readonly timestep?: number;

  constructor(step: number, node: string, what: string, timestep?: number) {
    super(
      `Training stopped at step ${step}: in node ${quote(node)}, ${what}. The last good weights are kept. ` +
        'Lower the learning rate, shorten the window, or use a bounded activation such as tanh there.',
    );
    this.node = node;
    this.timestep = timestep;
  }
}

/** Looks through the failed batch, whose buffers must still hold it, for the earliest value that is not finite. */
export function explainDivergence(
  network: Network,
  { batch, gradient }: LossAndGradient,
  step: number,
): DivergenceError {
  const { signals, parameters, outputs, operations } = network.program;
  const broken = parameters.find(
    ({ offset, size }) => !gradient.subarray(offset, offset + size).every(Number.isFinite),
  );
  const record = signals.map(({ value }) => value);
  const recorded = network
    .workspace({ steps: batch.steps, batch: batch.size, record })
    .executable.forward(network.weights, batch);
  const [first] = signals
    .map((signal, index) => {
      const at = recorded[index].findIndex((value) => !Number.isFinite(value));
      return { signal, timestep: Math.floor(at / (batch.size * operations[signal.value].width)) };
    })
    .filter(({ timestep }) => timestep >= 0)
    .sort((a, b) => a.timestep - b.timestep || a.signal.value - b.signal.value);
  if (!first) return new DivergenceError(step, (broken ?? outputs[0]).node, 'the gradient is not a finite number');
  const { signal, timestep } = first;
  const what = `${signal.kind === 'output' ? 'the output' : quote(signal.name)} stops being a finite number at timestep ${timestep}`;
  return new DivergenceError(step, signal.node, what, timestep);
}
