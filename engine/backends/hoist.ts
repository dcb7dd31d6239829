// What depends on weights alone is the same at every timestep and for every example. It is taken out of the job, worked
// out once for each set of weights, and handed to the back end as further weights. Their gradients then go back through
// the same few operations to the real ones.
import { required } from '../collections.ts';
import { Builder } from '../program/builder.ts';
import { differentiate, type GradientTerm } from '../program/differentiate.ts';
import { evaluate, type Matrix, type Vector } from '../program/evaluate.ts';
import type { Job } from '../program/job.ts';
import {
  dependenciesOf,
  type Operation,
  type Parameter,
  type Program,
  reachable,
  type Value,
  weightCount,
} from '../program/program.ts';
import type { Executable, Feed, Gradients } from './backend.ts';

/** A job in two parts. */
interface Split {
  /** Runs at every timestep. Its parameters are the job's own, followed by `handed`. */
  rest: Job;
  /** Runs once. Its `results` are the values of the `handed` parameters. */
  once: Program;
  results: Value[];
  handed: Parameter[];
}

export function withHoisting(job: Job, compile: (job: Job) => Executable): Executable {
  const parts = split(job);
  return parts.handed.length > 0 ? new Hoisted(job, parts, compile(parts.rest)) : compile(job);
}

export function split(job: Job): Split {
  const { program, record, gradient } = job;
  const { operations } = program;
  const { outputs = [], watch = [], frozen = [] } = gradient ?? {};
  // A watched value has a gradient of its own at each timestep, so it stays, and so does what follows from it.
  const isSteady: boolean[] = [];
  for (const [value, { kind, args }] of operations.entries()) {
    isSteady.push(kind !== 'stream' && kind !== 'read' && !watch.includes(value) && args.every((arg) => isSteady[arg]));
  }
  const isHoisted = (value: Value): boolean => isSteady[value] && operations[value].args.length > 0;
  const live = reachable([...record, ...outputs, ...watch], (value) =>
    isHoisted(value) ? [] : dependenciesOf(program, value),
  );
  const border = [...live].filter(isHoisted);

  const once = new Builder();
  once.program.parameters = program.parameters;
  const copies: Value[] = [];
  for (const value of [...reachable(border, (each) => operations[each].args)].sort((a, b) => a - b)) {
    copies[value] = once.emit({ ...operations[value], args: operations[value].args.map((arg) => copies[arg]) });
  }

  const learning = new Set(program.parameters.flatMap(({ name, fixed }) => (fixed ? [] : name)));
  for (const name of frozen) learning.delete(name);
  const learns = (value: Value): boolean => weightsIn(operations[value]).some((name) => learning.has(name));
  const rest = new Builder(program);
  for (const value of border) {
    // A real weight's name has a dot in it.
    const [name, { width }] = [`v${value}`, operations[value]];
    const fixed = [...reachable([value], (each) => operations[each].args)].some(learns) ? undefined : 'derived';
    rest.declareParameter({ name, node: '', shape: [width], initialiser: 'zeros', fixed });
    rest.program.operations[value] = { kind: 'parameter', name, width, args: [] };
  }
  return {
    rest: { ...job, program: rest.program },
    once: once.program,
    results: border.map((value) => copies[value]),
    handed: rest.program.parameters.slice(program.parameters.length),
  };
}

function weightsIn(operation: Operation): string[] {
  if (operation.kind === 'product') return operation.matrices.map(({ name }) => name);
  return operation.kind === 'parameter' ? [operation.name] : [];
}

class Hoisted implements Executable {
  private readonly parts: Split;
  private readonly inner: Executable;
  /** The latest weights, followed by what was worked out from them. */
  private readonly extended: Float32Array;
  private readonly count: number;
  private readonly weights: Map<string, Matrix & { offset: number }>;
  private readonly differentiated?: { program: Program; terms: GradientTerm[] };
  private isCurrent = false;

  constructor({ program, gradient }: Job, parts: Split, inner: Executable) {
    this.parts = parts;
    this.inner = inner;
    this.count = weightCount(program);
    this.extended = new Float32Array(weightCount(parts.rest.program));
    this.weights = new Map(
      program.parameters.map(({ name, shape, offset, size }) => [
        name,
        { shape, offset, values: this.extended.subarray(offset, offset + size) },
      ]),
    );
    this.differentiated = gradient && differentiate(parts.once, { outputs: parts.results, frozen: gradient.frozen });
  }

  forward(weights: Float32Array, feed: Feed): Float32Array[] {
    const { extended, parts } = this;
    // A trained model that is run a step at a time calls this again and again with the same weights.
    for (let at = 0; this.isCurrent && at < this.count; at++) this.isCurrent = extended[at] === weights[at];
    if (!this.isCurrent) {
      extended.set(weights);
      const values = this.run(parts.once, []);
      for (const [index, { offset }] of parts.handed.entries()) extended.set(values[parts.results[index]], offset);
      this.isCurrent = true;
    }
    return this.inner.forward(extended, feed);
  }

  backward(seeds: Float32Array[]): Gradients {
    const { weights: gradient, watched } = this.inner.backward(seeds);
    const { program, terms } = required(this.differentiated, 'the gradient request');
    const values = this.run(
      program,
      this.parts.handed.map(({ offset, size }) => gradient.subarray(offset, offset + size)),
    );
    for (const { parameter, rows, columns } of terms) {
      const { offset, values: own } = required(this.weights.get(parameter), parameter);
      const [left, right] = [values[rows], columns === undefined ? [1] : values[columns]];
      for (let row = 0; row < left.length; row++) {
        for (let column = 0; column < right.length; column++) {
          // The remainder gathers the gradient of one number that stood for every unit.
          gradient[offset + ((row * right.length + column) % own.length)] += left[row] * right[column];
        }
      }
    }
    return { weights: gradient.subarray(0, this.count), watched };
  }

  dispose(): void {
    this.inner.dispose();
  }

  private run({ operations }: Program, seeds: Vector[]): Float64Array[] {
    return evaluate(operations, {
      weight: (name) => required(this.weights.get(name), name),
      stream: (index) => seeds[index],
    });
  }
}
