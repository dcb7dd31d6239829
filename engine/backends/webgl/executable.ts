// Runs one job on the GPU: uploads the feed, issues the draws in order, and reads the results back.
import { sum } from '../../collections.ts';
import { UnrollError } from '../../errors.ts';
import type { Job } from '../../program/job.ts';
import { weightCount } from '../../program/program.ts';
import { LANES, type Plan, type Tape, type View, vectorsIn } from '../../schedule/plan.ts';
import { schedule } from '../../schedule/schedule.ts';
import type { Executable, Feed, Gradients } from '../backend.ts';
import { checkMemory } from '../memory.ts';
import { copyRows, type Rows } from '../packing.ts';
import type { Device } from './device.ts';
import { type DrawPass, type Generated, generate } from './generate.ts';
import { Resources } from './resources.ts';
import type { Home } from './shader.ts';
import { bandsOf, floatsIn, LIST_WIDTH, listTexture, type Rectangle, regionOf, type Texture } from './sheets.ts';

export class WebglExecutable implements Executable {
  private readonly device: Device;
  private readonly job: Job;
  private readonly plan: Plan;
  private readonly generated: Generated;
  private readonly resources: Resources;
  private readonly weights: Texture;
  private readonly gradientTexture: Texture;
  private readonly packedWeights: Float32Array;
  /** Where numbers wait on their way to or from a texture. */
  private readonly staging: Float32Array;
  private readonly forwardSteps: (() => void)[];
  private readonly backwardSteps: (() => void)[];
  private readonly recorded: Float32Array[];
  private readonly gradients: Gradients;

  constructor(device: Device, job: Job) {
    this.device = device;
    this.job = job;
    this.plan = schedule(job);
    const generated = generate(this.plan, { ...job, maxSize: device.maxSize }, device);
    this.generated = generated;
    this.weights = listTexture(generated.weights.length, 1, device.maxSize);
    this.gradientTexture = listTexture(generated.gradients[0].length, LANES, device.maxSize);
    checkMemory(4 * sum([...generated.sheets, this.weights, this.gradientTexture].map(floatsIn)), job);

    const bandSizes = generated.sheets.map(({ texels, height }) => texels * height * LANES);
    this.staging = new Float32Array(Math.max(floatsIn(this.gradientTexture) / LANES, ...bandSizes));
    this.packedWeights = new Float32Array(floatsIn(this.weights));
    const sequence = ({ width }: View): Float32Array => new Float32Array(job.steps * job.batch * width);
    this.recorded = this.plan.recorded.map(sequence);
    this.gradients = {
      weights: new Float32Array(job.gradient ? weightCount(job.program) : 0),
      watched: this.plan.watched.map(sequence),
    };

    this.resources = new Resources(device);
    try {
      this.forwardSteps = generated.forward.map((pass) => this.preparePass(pass));
      this.backwardSteps = [...generated.backward.map((pass) => this.preparePass(pass)), ...this.prepareReductions()];
      this.checkAllocated();
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  forward(weights: Float32Array, feed: Feed): Float32Array[] {
    this.generated.weights.pack(weights, this.packedWeights);
    this.resources.write(this.weights, 0, { x: 0, y: 0, ...this.weights }, this.packedWeights);
    this.writeSequences(this.plan.streams, feed.streams);
    this.writeStates(feed.states);
    for (const run of this.forwardSteps) run();
    this.readSequences(this.plan.recorded, this.recorded);
    this.device.checkAlive();
    return this.recorded;
  }

  backward(seeds: Float32Array[]): Gradients {
    this.writeSequences(this.plan.seeds, seeds);
    for (const run of this.backwardSteps) run();
    this.gradients.weights.fill(0);
    for (const [layer, packing] of this.generated.gradients.entries()) {
      this.resources.read(this.gradientTexture, layer, { x: 0, y: 0, ...this.gradientTexture }, this.staging);
      packing.addTo(this.gradients.weights, this.staging);
    }
    this.readSequences(this.plan.watched, this.gradients.watched);
    this.device.checkAlive();
    return this.gradients;
  }

  dispose(): void {
    this.resources.dispose();
  }

  private preparePass({ order, steps, draws }: DrawPass): () => void {
    const prepared = draws.map(({ shader, target }) => ({
      target,
      draw: this.resources.prepareDraw(shader, this.weights, target),
    }));
    if (order === 'parallel') {
      return () => {
        for (const { target, draw } of prepared) for (const band of bandsOf(target, 0, steps)) draw(band);
      };
    }
    return () => {
      for (let done = 0; done < steps; done++) {
        for (const { target, draw } of prepared) draw(regionOf(target, order === 'forward' ? done : steps - 1 - done));
      }
    };
  }

  private prepareReductions(): (() => void)[] {
    return this.generated.reductions.map(({ shader, y, rows }) => {
      const draw = this.resources.prepareDraw(shader, this.weights, this.gradientTexture);
      return () => draw({ x: 0, y, width: LIST_WIDTH, height: rows, firstStep: 0 });
    });
  }

  private checkAllocated(): void {
    const { gl } = this.device;
    const error = gl.getError();
    this.device.checkAlive();
    if (error === gl.NO_ERROR) return;
    throw new UnrollError(
      'The GPU has no room for this model. Reduce the window or the batch size, or use the wasm back end.',
    );
  }

  /** Calls `copy` for each rectangle that holds some of a view's steps, with the rows of `data` that belong in it. */
  private eachPiece(
    { tape, column, width, shift }: View,
    steps: number,
    data: Float32Array,
    copy: (home: Home, area: Rectangle, staged: Rows, rows: Rows) => void,
  ): void {
    const { sheet, layer } = this.generated.homeOf(tape);
    const skipped = column % LANES;
    const texels = vectorsIn(skipped + width);
    const staged = { data: this.staging, start: skipped, stride: texels * LANES };
    for (const band of bandsOf(sheet, shift, shift + steps)) {
      const area = { ...band, x: band.x + (column - skipped) / LANES, width: texels };
      for (let further = 0; further < sheet.fold; further++) {
        const start = ((band.firstStep - shift) * this.job.batch + further) * width;
        copy({ sheet, layer: layer + further }, area, staged, { data, start, stride: sheet.fold * width });
      }
    }
  }

  /** Writes `data`, or zeros, over whole texels. */
  private write(view: View, steps: number, data: Float32Array | undefined): void {
    this.eachPiece(view, steps, data ?? this.staging, ({ sheet, layer }, area, staged, rows) => {
      this.staging.fill(0, 0, area.height * staged.stride);
      if (data) copyRows(rows, staged, area.height, view.width);
      this.resources.write(sheet, layer, area, this.staging);
    });
  }

  private writeSequences(tapes: (Tape | undefined)[], sequences: Float32Array[]): void {
    for (const [index, tape] of tapes.entries()) {
      if (tape) this.write({ tape, column: 0, width: tape.width, shift: 0 }, this.job.steps, sequences[index]);
    }
  }

  private writeStates(given: Feed['states']): void {
    const { program, steps, batch } = this.job;
    for (const [index, view] of this.plan.states.entries()) {
      const { width, depth, reversed } = program.states[index];
      for (let lag = 1; view && lag <= depth; lag++) {
        this.write(
          { ...view, shift: reversed ? steps - 1 + lag : -lag },
          1,
          given[index]?.subarray((lag - 1) * batch * width),
        );
      }
    }
  }

  private readSequences(views: View[], sequences: Float32Array[]): void {
    for (const [index, view] of views.entries()) {
      this.eachPiece(view, this.job.steps, sequences[index], ({ sheet, layer }, area, staged, rows) => {
        this.resources.read(sheet, layer, area, this.staging);
        copyRows(staged, rows, area.height, view.width);
      });
    }
  }
}
