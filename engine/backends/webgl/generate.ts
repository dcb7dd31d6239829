// From a plan to the sheets and draws that carry it out. Nothing here touches the GPU, so a job can still be refused.
import { range, required } from '../../collections.ts';
import { asLinearScan } from '../../schedule/linear.ts';
import { type Kernel, LANES, type Pass, type Plan, type Tape, tapesWrittenBy } from '../../schedule/plan.ts';
import { Packing } from '../packing.ts';
import { writeKernel } from './kernels.ts';
import { type Limits, legalise } from './legalise.ts';
import { type ReductionDraw, writeReduction } from './reductions.ts';
import { type Home, type Shader, ShaderWriter } from './shader.ts';
import { foldOf, type Shape, type Sheet, sheetFor } from './sheets.ts';
import { GROUP, type Sweep, sweepsOf } from './sweeps.ts';

type Stage = Pass | Sweep;

export interface DrawPass {
  order: Pass['order'];
  steps: number;
  draws: { shader: Shader; target: Sheet }[];
}

export interface Generated {
  sheets: Sheet[];
  homeOf(tape: Tape): Home;
  forward: DrawPass[];
  backward: DrawPass[];
  reductions: ReductionDraw[];
  weights: Packing;
  /** One for each layer of the gradient texture. */
  gradients: Packing[];
}

export function generate(plan: Plan, shape: Shape, limits: Limits): Generated {
  const groupOf = new Map([...plan.streams, ...plan.seeds].flatMap((tape) => (tape ? [[tape, [tape]]] : [])));
  const stagesOf = (pass: Pass): Stage[] => {
    const scan = shape.steps > GROUP ? asLinearScan(pass) : undefined;
    if (!scan) return [legalise(pass, limits, groupOf)];
    const atOnce = (kernel: Kernel): Pass => legalise({ order: 'parallel', kernels: [kernel] }, limits, groupOf);
    const sweeps = sweepsOf(scan, shape.steps, shape.batch);
    for (const { out } of sweeps) for (const tape of out) groupOf.set(tape, out);
    return [atOnce(scan.before), ...sweeps, atOnce(scan.after)];
  };
  const stages = [plan.forward, plan.backward].map((passes) => passes.flatMap(stagesOf));
  const kernels = stages.flat().flatMap((stage) => ('kernels' in stage ? stage.kernels : []));
  const products = new Set(kernels.flatMap((kernel) => (kernel.kind === 'product' ? [kernel.out] : [])));
  const sweptSteps = new Map(stages.flat().flatMap((stage) => ('out' in stage ? [[stage.out, stage.steps]] : [])));
  const sheets = new Map(
    [...new Set(groupOf.values())].map((group) => [
      group,
      sheetFor(
        group,
        { ...shape, steps: sweptSteps.get(group) ?? shape.steps },
        products.has(group[0]) ? foldOf(shape.batch) : 1,
      ),
    ]),
  );
  const homeOf = (tape: Tape): Home => {
    const group = required(groupOf.get(tape), 'a tape');
    return { sheet: required(sheets.get(group), 'a sheet'), layer: group.indexOf(tape) };
  };

  const weights = new Packing();
  const writer = (): ShaderWriter => new ShaderWriter(homeOf);
  const drawPassOf = (stage: Stage): DrawPass => {
    if ('out' in stage) {
      const draw = { target: homeOf(stage.out[0]).sheet, shader: stage.write(writer()) };
      return { order: 'parallel', steps: stage.steps, draws: [draw] };
    }
    const draws = stage.kernels.map((kernel) => {
      const target = homeOf(tapesWrittenBy(kernel)[0]).sheet;
      return { target, shader: writeKernel(writer(), kernel, target, weights, stage.order !== 'parallel') };
    });
    return { order: stage.order, steps: shape.steps, draws };
  };
  const [forward, backward] = stages.map((each) => each.map(drawPassOf));
  const gradients = range(LANES).map(() => new Packing());
  const reductions = plan.reductions.flatMap(({ across, factors }) =>
    factors.map((factor) => writeReduction(writer(), across, factor, gradients, shape)),
  );
  return { sheets: [...sheets.values()], homeOf, forward, backward, reductions, weights, gradients };
}
