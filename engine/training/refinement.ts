// The closing phase: L-BFGS on a fixed set of windows, so that the loss is an ordinary smooth function of the weights.
import { range } from '../collections.ts';
import { lossAndGradient } from '../model/gradient.ts';
import { Lbfgs, type Objective } from './lbfgs.ts';
import type { Task } from './task.ts';

export class Refinement {
  private readonly task: Task;
  private lbfgs?: Lbfgs;

  constructor(task: Task) {
    this.task = task;
  }

  /** One iteration. The network is left at the best point found, also if the back end fails during the search. */
  step(): { loss: number; hasConverged: boolean } {
    const { weights } = this.task.network;
    const start = Float64Array.from(weights);
    try {
      this.lbfgs ??= new Lbfgs(objectiveOf(this.task), start);
      const hasConverged = !this.lbfgs.iterate();
      return { loss: this.lbfgs.current.value, hasConverged };
    } finally {
      weights.set(this.lbfgs?.current.position ?? start);
    }
  }
}

function objectiveOf({ network, settings, sampler, learning, gradientOptions }: Task): Objective {
  const wanted = Math.min(settings.refineWindows, sampler.starts);
  const size = Math.min(settings.batchSize, wanted);
  const count = Math.ceil(wanted / size);
  const windows = sampler.spread(count * size);
  const batches = range(count).map((index) => windows.slice(index * size, (index + 1) * size));
  // AdamW's decay is no term of a loss, so there is none to carry over from it.
  const penalty = settings.optimizer === 'adamw' ? 0 : settings.weightDecay;
  const { weights } = network;

  return (position) => {
    weights.set(position);
    const gradient = new Float64Array(weights.length);
    let value = 0;
    for (const batch of batches) {
      const result = lossAndGradient(network, batch, gradientOptions);
      value += result.loss / count;
      for (let at = 0; at < gradient.length; at++) gradient[at] += result.gradient[at] / count;
    }
    for (const { offset, size: length } of learning) {
      for (let at = offset; at < offset + length; at++) {
        value += (penalty * weights[at] ** 2) / 2;
        gradient[at] += penalty * weights[at];
      }
    }
    return { position: Float64Array.from(weights), value, gradient };
  };
}
