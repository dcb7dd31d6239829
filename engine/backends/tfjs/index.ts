// The reference back end: the program, step by step, in plain TensorFlow.js operations and with its gradients.
// It uses neither our differentiation nor our scheduling, which is what makes it their check.
import * as tf from '@tensorflow/tfjs';
import { range, required, sum } from '../../collections.ts';
import type { ElementwiseName } from '../../program/elementwise.ts';
import type { Job } from '../../program/job.ts';
import { dependenciesOf, type Operation, type Pattern, type Value, weightCount } from '../../program/program.ts';
import type { Backend, Executable, Feed, Gradients } from '../backend.ts';
import { checkMemory } from '../memory.ts';

/** The same numbers, hidden from the gradient tape. */
function detached(x: tf.Tensor): tf.Tensor {
  return tf.tensor(x.dataSync(), x.shape);
}

function step(x: tf.Tensor): tf.Tensor {
  return tf.cast(tf.greater(detached(x), 0), 'float32');
}

const OPERATIONS: Record<ElementwiseName, (...args: tf.Tensor[]) => tf.Tensor> = {
  identity: (x) => x,
  add: tf.add,
  subtract: tf.sub,
  multiply: tf.mul,
  divide: tf.div,
  negate: tf.neg,
  // The condition is read out of its tensor, because `greater` has no gradient for the tape to pass through.
  select: (condition, a, b) => tf.where(tf.greater(detached(condition), 0), a, b),
  min: tf.minimum,
  max: tf.maximum,
  // TensorFlow.js gives abs a slope of -1 at zero; ours is 0.
  abs: (x) => tf.add(tf.relu(x), tf.relu(tf.neg(x))),
  relu: tf.relu,
  step,
  // The smooth step adds nothing to the value, and lends it its slope.
  spike(x) {
    const smooth = tf.div(tf.atan(tf.mul(x, Math.PI)), Math.PI);
    return tf.add(step(x), tf.sub(smooth, detached(smooth)));
  },
  sigmoid: tf.sigmoid,
  tanh: tf.tanh,
  // tf.softplus loses its precision below -10 in float32, and this form does not.
  softplus: (x) => tf.add(tf.maximum(x, 0), tf.log1p(tf.exp(tf.minimum(tf.neg(x), x)))),
  exp: tf.exp,
  log: tf.log,
  sqrt: tf.sqrt,
  sin: tf.sin,
  cos: tf.cos,
};

/** A rough cost of one tensor and its place on the gradient tape, beyond its numbers. */
const BYTES_PER_TENSOR = 1000;

export async function createTfjsBackend(): Promise<Backend> {
  // Production mode silences the advice to install a native back end, which is no use to a reference.
  tf.enableProdMode();
  await tf.setBackend('cpu');
  return {
    name: 'tfjs',
    description: 'TensorFlow.js on the CPU',
    emulated: false,
    compile: (job) => new Reference(job),
  };
}

class Reference implements Executable {
  private readonly job: Job;
  private latest?: { weights: Float32Array; feed: Feed };

  constructor(job: Job) {
    const perStep = sum(job.program.operations.map(({ width }) => 4 * width * job.batch + BYTES_PER_TENSOR));
    checkMemory(perStep * job.steps * (job.gradient ? 2 : 1), job);
    this.job = job;
  }

  forward(weights: Float32Array, feed: Feed): Float32Array[] {
    this.latest = { weights, feed };
    return tf.tidy(() => {
      const sequenceOf = unroll(this.job, feed, this.parameterTensors(weights), []);
      return this.job.record.map((value) => Float32Array.from(sequenceOf(value).dataSync()));
    });
  }

  backward(seeds: Float32Array[]): Gradients {
    const { program, steps, batch } = this.job;
    const { outputs, watch = [], frozen = [] } = required(this.job.gradient, 'the gradient request');
    const { weights, feed } = required(this.latest, 'the forward pass');
    const count = program.parameters.length;
    const loss = (...tensors: tf.Tensor[]): tf.Tensor => {
      const sequenceOf = unroll(this.job, feed, tensors.slice(0, count), tensors.slice(count));
      const weighted = outputs.map((value, index) => tf.sum(tf.mul(tf.reshape(sequenceOf(value), [-1]), seeds[index])));
      // TensorFlow.js refuses a variable that the loss does not use, so each is mentioned with weight zero.
      return tf.addN([...weighted, ...tensors.map((tensor) => tf.mul(tf.sum(tensor), 0))]);
    };
    const gradients = tf.tidy(() => {
      const probes = watch.map((value) => tf.zeros([steps, batch, program.operations[value].width]));
      const variables = [...this.parameterTensors(weights), ...probes];
      return variables.length === 0
        ? []
        : tf
            .grads(loss)(variables)
            .map((tensor) => Float32Array.from(tensor.dataSync()));
    });
    const flat = new Float32Array(weightCount(program));
    for (const [index, { name, offset, fixed }] of program.parameters.entries()) {
      if (!fixed && !frozen.includes(name)) flat.set(gradients[index], offset);
    }
    return { weights: flat, watched: gradients.slice(count) };
  }

  dispose(): void {
    this.latest = undefined;
  }

  private parameterTensors(weights: Float32Array): tf.Tensor[] {
    return this.job.program.parameters.map(({ offset, size, shape }) =>
      tf.tensor(weights.slice(offset, offset + size), shape),
    );
  }
}

/**
 * Gives a function from a value to its whole sequence. Each (value, step) is computed when something first needs it,
 * so no order has to be planned. A probe is a zero added to a watched value: its gradient is that value's.
 */
function unroll(job: Job, feed: Feed, parameters: tf.Tensor[], probes: tf.Tensor[]): (value: Value) => tf.Tensor {
  const { program, steps, batch } = job;
  const byName = new Map(program.parameters.map(({ name }, index) => [name, parameters[index]]));
  const parameter = (name: string): tf.Tensor => required(byName.get(name), name);
  const computed: tf.Tensor[][] = program.operations.map(() => []);
  const rowsOf = (data: Float32Array | undefined, index: number, width: number): tf.Tensor =>
    data
      ? tf.tensor(data.slice(index * batch * width, (index + 1) * batch * width), [batch, width])
      : tf.zeros([batch, width]);

  const sourceStep = (operation: Operation, step: number): number =>
    operation.kind === 'read'
      ? step + (program.states[operation.state].reversed ? operation.lag : -operation.lag)
      : step;

  const grid = (pattern: Pattern, short: number, copies: number): number[] =>
    pattern === 'each' ? [batch, short, copies] : [batch, copies, short];

  const evaluate = (operation: Operation, step: number, args: tf.Tensor[]): tf.Tensor => {
    const { width } = operation;
    switch (operation.kind) {
      case 'stream':
        return rowsOf(feed.streams[operation.stream], step, width);
      case 'constant':
        return tf.fill([batch, width], operation.value, 'float32');
      case 'parameter':
        return tf.add(tf.zeros([batch, width]), tf.reshape(parameter(operation.name), [-1]));
      case 'read': {
        const from = sourceStep(operation, step);
        return args[0] ?? rowsOf(feed.states[operation.state], from < 0 ? -from - 1 : from - steps, width);
      }
      case 'product':
        return tf.addN(
          operation.matrices.map(({ name, transposed }, i) => tf.matMul(args[i], parameter(name), false, !transposed)),
        );
      case 'elementwise':
        return OPERATIONS[operation.name](...args);
      case 'concat':
        return tf.concat(args, 1);
      case 'spread': {
        const short = args[0].size / batch;
        const [shape, full] = [grid(operation.pattern, short, 1), grid(operation.pattern, short, width / short)];
        return tf.reshape(tf.mul(tf.reshape(args[0], shape), tf.ones(full)), [batch, width]);
      }
      case 'fold': {
        const terms = tf.reshape(args[0], grid(operation.pattern, width, args[0].size / batch / width));
        const axis = operation.pattern === 'each' ? 2 : 1;
        return operation.by === 'max' ? tf.max(detached(terms), axis) : tf.sum(terms, axis);
      }
      case 'slice':
        return tf.slice(args[0], [0, operation.start], [batch, width]);
    }
  };

  const demand = (root: Value, rootStep: number): tf.Tensor => {
    const pending = [[root, rootStep]];
    while (pending.length > 0) {
      const [value, step] = pending[pending.length - 1];
      const operation = program.operations[value];
      const from = sourceStep(operation, step);
      const needs = from >= 0 && from < steps ? dependenciesOf(program, value) : [];
      const missing = needs.find((need) => !computed[need][from]);
      if (missing !== undefined) {
        pending.push([missing, from]);
        continue;
      }
      pending.pop();
      if (computed[value][step]) continue;
      const result = evaluate(
        operation,
        step,
        needs.map((need) => computed[need][from]),
      );
      const ownProbes = probes.filter((_, index) => job.gradient?.watch?.[index] === value);
      computed[value][step] = ownProbes.reduce(
        (total, probe) => tf.add(total, tf.reshape(tf.slice(probe, step, 1), total.shape)),
        result,
      );
    }
    return computed[root][rootStep];
  };

  return (value) => tf.stack(range(steps).map((step) => demand(value, step)));
}
