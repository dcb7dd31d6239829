// When a loss stops being a number, finds where it began.
import { quote, UnrollError } from '../errors.ts';
import type { LossAndGradient } from '../model/gradient.ts';
import type { Network } from '../model/network.ts';
import type { Signal } from '../program/program.ts';

/** The square of anything larger does not fit in float32. */
const TOO_LARGE = 1e19;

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
  const firstPast = (limit: number): { signal: Signal; timestep: number }[] =>
    signals
      .map((signal, index) => {
        const at = recorded[index].findIndex((value) => !(Math.abs(value) < limit));
        return { signal, timestep: Math.floor(at / (batch.size * operations[signal.value].width)) };
      })
      .filter(({ timestep }) => timestep >= 0);
  const failures = firstPast(TOO_LARGE);
  if (failures.length === 0) {
    return new DivergenceError(step, (broken ?? outputs[0]).node, 'the gradient is not a finite number');
  }
  // A node with large weights can overflow just before the one that feeds it, so the blame goes to the first node in
  // the graph's order that was already far too large by then. In a loop they all were, and one that learns comes first.
  const learns = ({ node }: Signal): number => Number(parameters.some((parameter) => parameter.node === node));
  const timestep = Math.min(...failures.map((failure) => failure.timestep));
  const [{ signal }] = firstPast(Math.sqrt(TOO_LARGE))
    .filter((suspect) => suspect.timestep <= timestep)
    .sort((a, b) => learns(b.signal) - learns(a.signal) || a.signal.value - b.signal.value);
  const what = signal.kind === 'output' ? 'the output' : quote(signal.name);
  return new DivergenceError(
    step,
    signal.node,
    `${what} overflows or stops being a number at timestep ${timestep}`,
    timestep,
  );
}
