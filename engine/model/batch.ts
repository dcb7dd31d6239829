// Fills a program's streams from stretches of data. The buffers are made once and reused for every batch.
import type { Feed } from '../backends/backend.ts';
import { required } from '../collections.ts';
import type { Series } from '../data/series.ts';
import type { Program, Stream } from '../program/program.ts';
import type { Random } from '../random.ts';
import { columnsOf, type Port, type Ports } from './ports.ts';

/** One example in a batch. One that is shorter than the batch is padded, and the padding is never scored. */
export interface Window {
  series: Series;
  from: number;
  length: number;
  /** Steps that this example has already run, its state being carried in. Warm-up counts from the true beginning. */
  elapsed: number;
}

export interface FeedOptions {
  /** Steps that feed back the measured output and count in no loss. */
  warmup: number;
  /** Feed back the measured output throughout: teacher forcing, or one-step prediction. */
  forced?: boolean;
  /** Inputs that read a target take it from the data throughout, even if outputs run free. */
  forcedInputs?: boolean;
  /** Draws the dropout masks. Without it nothing is dropped. */
  dropout?: Random;
  /** The caller gives every state, so learned initial states must not replace them. */
  givenState?: boolean;
}

export class Batch implements Feed {
  readonly steps: number;
  readonly size: number;
  readonly streams: Float32Array[];
  states: Feed['states'] = [];
  /** For each output, what it should emit, in the model's units. NaN wherever it is not scored. */
  readonly targets: Float32Array[];
  private readonly program: Program;

  constructor(program: Program, steps: number, size: number) {
    const sequence = (width: number): Float32Array => new Float32Array(steps * size * width);
    this.program = program;
    this.steps = steps;
    this.size = size;
    this.streams = program.streams.map(({ width }) => sequence(width));
    this.targets = program.outputs.map(({ value }) => sequence(program.operations[value].width));
  }

  fill(ports: Ports, windows: Window[], options: FeedOptions): void {
    for (const [index, port] of ports.outputs.entries()) this.encode(port, windows, this.targets[index]);
    for (const [index, stream] of this.program.streams.entries()) {
      this.fillStream(stream, this.streams[index], ports, windows, options);
    }
    for (const [index, port] of ports.outputs.entries()) {
      for (const [example, { series, from, length, elapsed }] of windows.entries()) {
        const first = Math.max(options.warmup - elapsed, port.scoresLastOnly ? series.length - 1 - from : 0);
        this.fillSteps(this.targets[index], port.width, example, 0, first, Number.NaN);
        this.fillSteps(this.targets[index], port.width, example, length, this.steps, Number.NaN);
      }
    }
  }

  private fillStream(
    stream: Stream,
    values: Float32Array,
    ports: Ports,
    windows: Window[],
    options: FeedOptions,
  ): void {
    const { role, node, width, rate = 0 } = stream;
    const measured = this.targets[ports.outputs.findIndex((port) => port.node === node)];
    const encodeInput = (): void =>
      this.encode(
        required(
          ports.inputs.find((port) => port.node === node),
          node,
        ),
        windows,
        values,
      );
    const endAfterWarmup = (): void => {
      for (const [example, { elapsed }] of windows.entries()) {
        this.fillSteps(values, width, example, options.warmup - elapsed, this.steps, 0);
      }
    };
    switch (role) {
      case 'input':
        encodeInput();
        if (readsTarget(ports, node)) holdAcrossGaps(values, this.size * width);
        break;
      case 'given':
        encodeInput();
        for (let at = 0; at < values.length; at++) values[at] = Number.isNaN(values[at]) ? 0 : 1;
        if (!options.forced && !options.forcedInputs) endAfterWarmup();
        break;
      case 'measured':
        for (let at = 0; at < values.length; at++) values[at] = Number.isNaN(measured[at]) ? 0 : measured[at];
        break;
      case 'forcing':
        for (let at = 0; at < values.length; at++) values[at] = Number.isNaN(measured[at]) ? 0 : 1;
        if (!options.forced) endAfterWarmup();
        break;
      case 'dropout': {
        const { dropout } = options;
        if (!dropout) values.fill(1);
        else for (let at = 0; at < values.length; at++) values[at] = dropout.next() < rate ? 0 : 1 / (1 - rate);
        break;
      }
      case 'start':
        values.fill(0);
        for (const [example, { elapsed }] of windows.entries()) {
          if (elapsed === 0 && !options.givenState) this.fillSteps(values, width, example, 0, 1, 1);
        }
        break;
      case 'end':
        values.fill(0);
        for (const [example, { length }] of windows.entries())
          this.fillSteps(values, width, example, length - 1, this.steps, 1);
    }
  }

  /** Scales numbers and one-hot encodes labels. Padding repeats the last row, so that it is as tame as real data. */
  private encode({ scales, classes, width }: Port, windows: Window[], values: Float32Array): void {
    const { steps } = this;
    const stride = this.size * width;
    if (classes) values.fill(0);
    for (let example = 0; example < windows.length; example++) {
      const { series, from, length } = windows[example];
      const last = Math.min(from + length, series.length) - 1;
      for (let unit = 0; unit < scales.length; unit++) {
        const { column, mean, deviation } = scales[unit];
        const source = series.columns.get(column);
        for (let step = 0, at = example * width + unit; step < steps; step++, at += stride) {
          const value = source ? source[Math.min(from + step, last)] : Number.NaN;
          if (!classes) values[at] = (value - mean) / deviation;
          else if (Number.isNaN(value)) values.fill(Number.NaN, at, at + width);
          else values[at + value] = 1;
        }
      }
    }
  }

  private fillSteps(
    values: Float32Array,
    width: number,
    example: number,
    from: number,
    to: number,
    value: number,
  ): void {
    for (let step = Math.max(from, 0), end = Math.min(to, this.steps); step < end; step++) {
      const at = (step * this.size + example) * width;
      for (let unit = 0; unit < width; unit++) values[at + unit] = value;
    }
  }
}

function readsTarget({ inputs, outputs }: Ports, node: string): boolean {
  const targets = columnsOf(outputs);
  return columnsOf(inputs.filter((port) => port.node === node)).some((column) => targets.includes(column));
}

/** A target may be unmeasured at a step, but a stream must hold numbers. */
function holdAcrossGaps(values: Float32Array, stride: number): void {
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) values[at] = at < stride ? 0 : values[at - stride];
  }
}
