// A network's free-run errors over a fixed set of windows, and their derivatives.
import { range, sum } from '../../collections.ts';
import { Batch, type Window } from '../../model/batch.ts';
import type { Network } from '../../model/network.ts';
import { type Linearisation, linearise } from './linearise.ts';
import { Sensitivities } from './sensitivities.ts';

export const WINDOWS_AT_ONCE = 8;

/** Windows that have been laid out for the back end. */
export interface Sample {
  steps: number;
  groups: { batch: Batch; windows: Window[] }[];
}

/** For a network with one output node, no reversed states and no dropout. It follows the network's weights. */
export class FreeRun {
  readonly network: Network;
  readonly plan: Linearisation;
  private readonly linearised: Network;
  private readonly width: number;
  private compiled?: { steps: number; sensitivities: Sensitivities };

  constructor(network: Network) {
    const { program, project, ports } = network;
    const frozen = project.nodes.filter((node) => 'frozen' in node && node.frozen).map(({ id }) => id);
    this.network = network;
    this.plan = linearise(
      program,
      program.parameters.filter(({ node }) => !frozen.includes(node)),
    );
    this.linearised = network.twin(this.plan.program);
    this.width = ports.outputs[0].width;
  }

  /** Multiplications for one timestep of `normalEquations`. */
  get workPerStep(): number {
    const { columns, assignments } = this.plan;
    const terms = sum(assignments.map((assignment) => assignment.sum.terms.length + 1));
    return columns.length * (terms + this.width * columns.length);
  }

  /** Samples with the same `leastSteps` share their compiled code. */
  sample(windows: Window[], warmup: number, leastSteps = 1): Sample {
    const steps = windows.reduce((longest, { length }) => Math.max(longest, length), leastSteps);
    const groups = range(Math.ceil(windows.length / WINDOWS_AT_ONCE)).map((group) => {
      const own = windows.slice(group * WINDOWS_AT_ONCE, (group + 1) * WINDOWS_AT_ONCE);
      const batch = new Batch(this.network.program, steps, WINDOWS_AT_ONCE);
      batch.targets[0].fill(Number.NaN);
      batch.fill(this.network.ports, own, { warmup });
      return { batch, windows: own };
    });
    return { steps, groups };
  }

  /** Prediction minus target in the model's units, window by window and step by step, for each output unit. */
  errors({ steps, groups }: Sample): number[][] {
    const { network, width } = this;
    const record = [network.program.outputs[0].value];
    const { executable } = network.workspace({ steps, batch: WINDOWS_AT_ONCE, record });
    const errors = range(width).map((): number[] => []);
    for (const { batch, windows } of groups) {
      const [predicted] = executable.forward(network.weights, batch);
      const [targets] = batch.targets;
      for (let place = 0; place < windows.length * width; place++) {
        for (let at = place; at < targets.length; at += WINDOWS_AT_ONCE * width) {
          if (!Number.isNaN(targets[at])) errors[place % width].push(predicted[at] - targets[at]);
        }
      }
    }
    return errors;
  }

  /** The sum of squared errors, and half its gradient by column. */
  gradient({ steps, groups }: Sample): { squares: number; slope: Float64Array } {
    const { network, plan } = this;
    const outputs = [network.program.outputs[0].value];
    const gradient = { outputs, watch: [] };
    const { executable, batch: spare } = network.workspace({
      steps,
      batch: WINDOWS_AT_ONCE,
      record: outputs,
      gradient,
    });
    const [seeds] = spare.targets;
    const slope = new Float64Array(plan.columns.length);
    let squares = 0;
    for (const { batch } of groups) {
      const [predicted] = executable.forward(network.weights, batch);
      const [targets] = batch.targets;
      for (let at = 0; at < targets.length; at++) {
        const error = Number.isNaN(targets[at]) ? 0 : predicted[at] - targets[at];
        seeds[at] = error;
        squares += error * error;
      }
      const { weights } = executable.backward([seeds]);
      for (let column = 0; column < slope.length; column++) slope[column] += weights[plan.columns[column]];
    }
    return { squares, slope };
  }

  /** With J the errors' derivatives and e the errors, the entries of JᵀJ, and of Jᵀe in the column after the last. */
  normalEquations({ steps, groups }: Sample): (first: number, second: number) => number {
    const { linearised, plan, width } = this;
    const factorWidth = plan.program.operations[plan.factors].width;
    const sensitivities = this.sensitivitiesFor(steps, factorWidth);
    const record = [plan.program.outputs[0].value, plan.factors];
    const { executable } = linearised.workspace({ steps, batch: WINDOWS_AT_ONCE, record });
    sensitivities.gram.clear();
    for (const { batch, windows } of groups) {
      const [predicted, factors] = executable.forward(linearised.weights, batch);
      const [targets] = batch.targets;
      sensitivities.load(linearised.weights, factors);
      for (const [example, { length }] of windows.entries()) {
        sensitivities.startSequence();
        for (let step = 0, place = example; step < length; step++, place += WINDOWS_AT_ONCE) {
          sensitivities.advance(place * factorWidth);
          for (let unit = 0, at = place * width; unit < width; unit++, at++) {
            if (!Number.isNaN(targets[at])) sensitivities.score(unit, predicted[at] - targets[at]);
          }
        }
      }
    }
    return sensitivities.gram.sums();
  }

  dispose(): void {
    this.compiled?.sensitivities.gram.dispose();
    this.compiled = undefined;
    this.linearised.dispose();
    this.network.dispose();
  }

  private sensitivitiesFor(steps: number, factorWidth: number): Sensitivities {
    if (!this.compiled || this.compiled.steps < steps) {
      this.compiled?.sensitivities.gram.dispose();
      const mostFactors = steps * WINDOWS_AT_ONCE * factorWidth;
      this.compiled = { steps, sensitivities: new Sensitivities(this.plan, this.network.weights.length, mostFactors) };
    }
    return this.compiled.sensitivities;
  }
}
