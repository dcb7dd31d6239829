// The closing phase: L-BFGS on a fixed set of windows, so that the loss is an ordinary smooth function of the weights.
import { range } from '../collections.ts';
import { gradientOrder } from '../model/gradient.ts';
import type { Work } from '../model/work.ts';
import { Lbfgs, type Objective } from './lbfgs.ts';
import type { Task } from './task.ts';

export class Refinement {
  private readonly task: Task;
  private lbfgs?: Lbfgs;

  constructor(task: Task) {
    this.task = task;
  }

  /** One iteration. The network's weights change only at its end, so one that fails or is abandoned loses nothing. */
  *step(): Work<{ loss: number; hasConverged: boolean }> {
    const { weights } = this.task.network;
    if (!this.lbfgs) {
      const objective = objectiveOf(this.task);
      this.lbfgs = new Lbfgs(objective, yield* objective(Float64Array.from(weights)));
    }
    const hasConverged = !(yield* this.lbfgs.iterate());
    weights.set(this.lbfgs.current.position);
    return { loss: this.lbfgs.current.value, hasConverged };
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

  return function* (position) {
    const weights = new Float32Array(position);
    const gradient = new Float64Array(weights.length);
    let value = 0;
    yield gradientOrder(network, weights, batches, gradientOptions, (result) => {
      value += result.loss / count;
      for (let at = 0; at < gradient.length; at++) gradient[at] += result.gradient[at] / count;
    });
    for (const { offset, size: length } of learning) {
      for (let at = offset; at < offset + length; at++) {
        value += (penalty * weights[at] ** 2) / 2;
        gradient[at] += penalty * weights[at];
      }
    }
    return { position: Float64Array.from(weights), value, gradient };
  };
}
