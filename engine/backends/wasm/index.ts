// The wasm back end: generates a module for each job, and moves numbers in and out of its memory.
import { UnrollError } from '../../errors.ts';
import type { Job } from '../../program/job.ts';
import { weightCount } from '../../program/program.ts';
import { LANES, type Plan, type Tape, type View } from '../../schedule/plan.ts';
import { fuseRepeats } from '../../schedule/repeats.ts';
import { schedule } from '../../schedule/schedule.ts';
import type { Backend, Executable, Feed, Gradients } from '../backend.ts';
import { withHoisting } from '../hoist.ts';
import { checkMemory } from '../memory.ts';
import { copyRows } from '../packing.ts';
import { assemble, Routine, type Vector, vector } from './assembler.ts';
import { generate } from './generate.ts';
import { FLOAT } from './kernel.ts';
import { Layout } from './layout.ts';
import { checkAddressSpace, releaseMemory, takeMemory } from './pool.ts';

function supports(expression: Vector): boolean {
  const routine = new Routine();
  routine.let(expression);
  return typeof WebAssembly === 'object' && WebAssembly.validate(assemble([routine], {}));
}

export function hasRelaxedSimd(): boolean {
  return supports(vector.fusedMultiplyAdd(vector.zero, vector.zero, vector.zero));
}

export function createWasmBackend(): Backend {
  if (!supports(vector.zero)) throw new UnrollError('WebAssembly SIMD is not available here.');
  checkAddressSpace();
  const relaxed = hasRelaxedSimd();
  return {
    name: 'wasm',
    description: `WebAssembly ${relaxed ? 'relaxed ' : ''}SIMD`,
    emulated: false,
    compile: (job) => withHoisting(job, (rest) => new Module(rest, relaxed)),
  };
}

function areSame(a: Float32Array, b: Float32Array): boolean {
  for (let at = 0; at < a.length; at++) if (!Object.is(a[at], b[at])) return false;
  return true;
}

class Module implements Executable {
  private readonly job: Job;
  private readonly plan: Plan;
  private readonly layout: Layout;
  private readonly memory: WebAssembly.Memory;
  private readonly floats: Float32Array;
  private readonly packedWeights: Float32Array;
  /** What `packedWeights` was made from. */
  private latestWeights?: Float32Array;
  private readonly packedGradients: Float32Array;
  private readonly routines: Record<'forward' | 'backward', () => void>;
  private readonly recorded: Float32Array[];
  private readonly gradients: Gradients;

  constructor(job: Job, relaxed: boolean) {
    this.job = job;
    this.plan = fuseRepeats(schedule(job));
    const layout = new Layout(this.plan, job);
    this.layout = layout;
    // Checked twice: the tapes alone could overflow the addresses in the code, and the packings are known only after.
    checkMemory(FLOAT * layout.end, job);
    const bytes = generate(this.plan, job, layout, relaxed);
    checkMemory(FLOAT * layout.end, job);

    this.memory = takeMemory(FLOAT * layout.end);
    this.floats = new Float32Array(this.memory.buffer);
    this.packedWeights = this.floats.subarray(layout.weightsStart);
    this.packedGradients = this.floats.subarray(layout.gradientsStart, layout.end);
    for (const [value, position] of layout.constants) this.floats.fill(value, position, position + LANES);
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory: this.memory } });
    this.routines = exports as typeof this.routines;

    const sequence = ({ width }: View): Float32Array => new Float32Array(job.steps * job.batch * width);
    this.recorded = this.plan.recorded.map(sequence);
    this.gradients = {
      weights: new Float32Array(job.gradient ? weightCount(job.program) : 0),
      watched: this.plan.watched.map(sequence),
    };
  }

  forward(weights: Float32Array, feed: Feed): Float32Array[] {
    this.writeWeights(weights);
    this.write(this.plan.streams, feed.streams);
    this.writeStates(feed.states);
    this.routines.forward();
    this.read(this.plan.recorded, this.recorded);
    return this.recorded;
  }

  backward(seeds: Float32Array[]): Gradients {
    this.write(this.plan.seeds, seeds);
    this.packedGradients.fill(0);
    this.routines.backward();
    this.layout.gradients.addTo(this.gradients.weights.fill(0), this.packedGradients);
    this.read(this.plan.watched, this.gradients.watched);
    return this.gradients;
  }

  dispose(): void {
    releaseMemory(this.memory);
  }

  /** The shards of a batch come one after another with the same weights, and comparing is quicker than packing. */
  private writeWeights(weights: Float32Array): void {
    if (this.latestWeights && areSame(weights, this.latestWeights)) return;
    this.latestWeights ??= new Float32Array(weights.length);
    this.latestWeights.set(weights);
    this.layout.weights.pack(weights, this.packedWeights);
  }

  private write(tapes: (Tape | undefined)[], sequences: Float32Array[]): void {
    for (const [index, tape] of tapes.entries())
      if (tape) this.floats.set(sequences[index], this.layout.placeOf({ tape }).start);
  }

  private writeStates(given: Feed['states']): void {
    const { program, steps, batch } = this.job;
    for (const [index, view] of this.plan.states.entries()) {
      const { width, depth, reversed } = program.states[index];
      const data = given[index];
      for (let lag = 1; view && lag <= depth; lag++) {
        const to = { data: this.floats, ...this.layout.placeOf({ ...view, shift: reversed ? steps - 1 + lag : -lag }) };
        if (data) copyRows({ data, start: (lag - 1) * batch * width, stride: width }, to, batch, width);
        else if (width === view.tape.width) this.floats.fill(0, to.start, to.start + batch * to.stride);
        else
          for (let row = 0; row < batch; row++)
            this.floats.fill(0, to.start + row * to.stride, to.start + row * to.stride + width);
      }
    }
  }

  private read(views: View[], sequences: Float32Array[]): void {
    for (const [index, view] of views.entries()) {
      const to = { data: sequences[index], start: 0, stride: view.width };
      copyRows({ data: this.floats, ...this.layout.placeOf(view) }, to, this.job.steps * this.job.batch, view.width);
    }
  }
}
