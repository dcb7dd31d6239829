// The main phase: one batch of windows, one gradient, one update.
import type { Window } from '../model/batch.ts';
import { gradientWork, type LossAndGradient } from '../model/gradient.ts';
import { type States, statesAfter } from '../model/states.ts';
import type { Work } from '../model/work.ts';
import { Random } from '../random.ts';
import { explainDivergence } from './divergence.ts';
import { learningRateAt, norm, OPTIMISERS, type Optimiser } from './optimisers.ts';
import type { Task } from './task.ts';

export class Descent {
  readonly optimiser: Optimiser;
  private readonly task: Task;
  private readonly lastGood: Float32Array;
  private carried?: { windows: Window[]; states: States };

  constructor(task: Task) {
    this.task = task;
    this.optimiser = OPTIMISERS[task.settings.optimizer](task.network.weights.length);
    this.lastGood = task.network.weights.slice();
  }

  /**
   * Takes step `inRun` of this run's schedule, which is step `overall` of the whole training; both count from 1. Gives
   * the batch's loss. If that or its gradient is not finite, restores the last good weights and throws.
   */
  *step(inRun: number, overall: number): Work<number> {
    const { network, settings, sampler, gradientOptions } = this.task;
    // Each step has its own stream of numbers, so a step that is repeated or resumed draws the same batch.
    const random = new Random(settings.seed, `step ${overall}`);
    const windows = this.carried?.windows ?? sampler.draw(settings.batchSize, random);
    const record = settings.carryState ? network.program.states.map(({ next }) => next) : [];
    const result = yield* gradientWork(network, windows, {
      ...gradientOptions,
      dropout: random,
      states: this.carried?.states,
      record,
    });
    const size = norm(result.gradient);
    if (!Number.isFinite(result.loss + size)) {
      const error = explainDivergence(network, result, overall);
      network.weights.set(this.lastGood);
      throw error;
    }
    this.lastGood.set(network.weights);
    this.update(result.gradient, size, inRun);
    if (settings.carryState) this.carry(windows, result, random);
    return result.loss;
  }

  private update(gradient: Float32Array, size: number, step: number): void {
    const { settings, learning, network } = this.task;
    const { clip, weightDecay, optimizer } = settings;
    const { weights } = network;
    const rate = learningRateAt(step - 1, settings);
    const shrink = clip > 0 && size > clip ? clip / size : 1;
    const [penalty, kept] = optimizer === 'adamw' ? [0, 1 - rate * weightDecay] : [weightDecay, 1];
    for (const { offset, size: length } of learning) {
      for (let at = offset; at < offset + length; at++) {
        gradient[at] = shrink * gradient[at] + penalty * weights[at];
        weights[at] *= kept;
      }
    }
    this.optimiser.update(weights, gradient, rate, step);
  }

  /** The state goes on into the next window, but no gradient comes back out of it. */
  private carry(finished: Window[], { batch, recorded }: LossAndGradient, random: Random): void {
    const { network, sampler } = this.task;
    const states = statesAfter(
      network.program,
      batch,
      recorded,
      finished.map(({ length }) => length),
    );
    const windows = finished.map((window) => sampler.after(window, random));
    for (const [index, { width }] of network.program.states.entries()) {
      for (let row = 0; row * width < states[index].length; row++) {
        if (windows[row % windows.length].elapsed === 0) states[index].fill(0, row * width, (row + 1) * width);
      }
    }
    this.carried = { windows, states };
  }
}
