// Gradient flow: how much one output at one step depends on each input and state at every step.
// It is training's own backward pass, seeded with a single 1 in place of the derivative of a loss.
import type { Series } from '../data/series.ts';
import { UnrollError } from '../errors.ts';
import type { Network } from '../model/network.ts';
import type { Port } from '../model/ports.ts';
import { runEnd, runStart } from './resets.ts';

export interface FlowRequest {
  /** Counted from the start of the stretch. Default: its last. */
  step?: number;
  /** Which of `outputUnits`. Default: the first. */
  output?: number;
}

export interface Flow extends Required<FlowRequest> {
  /** For each input node, state and delay line: the length of the gradient at every step, in the model's units. */
  influence: Map<string, Float64Array>;
  /** Why there is none. */
  problem?: string;
}

interface Running {
  warmup: number;
  oneStep: boolean;
  forcedInputs?: boolean;
  resets: number[];
}

/** Every number that the model puts out at a step: a column, or the score of a class. */
export function outputUnits(outputs: Port[]): { label: string; port: number; unit: number }[] {
  return outputs.flatMap(({ scales, classes }, port) => {
    const labels = classes?.map((name) => `score of ${JSON.stringify(name)}`) ?? scales.map(({ column }) => column);
    return labels.map((label, unit) => ({ label, port, unit }));
  });
}

export function gradientFlow(network: Network, series: Series, request: FlowRequest, running: Running): Flow {
  const step = Math.min(request.step ?? series.length, series.length - 1);
  const output = Math.min(request.output ?? 0, outputUnits(network.ports.outputs).length - 1);
  try {
    return { step, output, influence: influenceOn(network.closed, series, { step, output }, running) };
  } catch (error) {
    // The backward pass can be too large where the forward pass was not.
    if (!(error instanceof UnrollError)) throw error;
    return { step, output, influence: new Map(), problem: error.message };
  }
}

function influenceOn(
  network: Network,
  series: Series,
  { step, output }: Required<FlowRequest>,
  { warmup, oneStep, forcedInputs, resets }: Running,
): Flow['influence'] {
  const { program, ports } = network;
  const { port, unit } = outputUnits(ports.outputs)[output];
  const watched = program.signals.filter(
    ({ kind, name }) => kind === 'state' || kind === 'line' || ports.inputs.some(({ node }) => node === name),
  );
  const from = runStart(resets, step);
  const length = runEnd(resets, step, series.length) - from;
  const outputs = [program.outputs[port].value];
  const watch = [...new Set(watched.map(({ value }) => value))];
  const { executable, batch } = network.workspace({
    steps: length,
    batch: 1,
    record: outputs,
    gradient: { outputs, watch, frozen: program.parameters.map(({ name }) => name) },
  });
  batch.fill(ports, [{ series, from, length, elapsed: 0 }], {
    warmup: Math.max(0, warmup - from),
    forced: oneStep,
    forcedInputs,
  });
  executable.forward(network.weights, batch);

  const { width } = ports.outputs[port];
  const seed = new Float32Array(length * width);
  seed[(step - from) * width + unit] = 1;
  const gradients = executable.backward([seed]).watched;
  return new Map(
    watched.map(({ name, value }) => {
      const gradient = gradients[watch.indexOf(value)];
      const units = program.operations[value].width;
      const squares = new Float64Array(series.length);
      for (let at = 0; at < gradient.length; at++) squares[from + Math.floor(at / units)] += gradient[at] ** 2;
      return [name, squares.map(Math.sqrt)];
    }),
  );
}
