// From a plan to the sheets and draws that carry it out. Nothing here touches the GPU, so a job can still be refused.
import { range, required } from '../../collections.ts';
import { LANES, type Pass, type Plan, type Tape, tapesWrittenBy } from '../../schedule/plan.ts';
import { Packing } from '../packing.ts';
import { writeKernel } from './kernels.ts';
import { type Limits, legalise } from './legalise.ts';
import { type ReductionDraw, writeReduction } from './reductions.ts';
import { type Home, type Shader, ShaderWriter } from './shader.ts';
import { foldOf, type Shape, type Sheet, sheetFor } from './sheets.ts';

export interface DrawPass {
  order: Pass['order'];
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
  const legal = [plan.forward, plan.backward].map((passes) => passes.map((pass) => legalise(pass, limits, groupOf)));
  const kernels = legal.flat().flatMap((pass) => pass.kernels);
  const products = new Set(kernels.flatMap((kernel) => (kernel.kind === 'product' ? [kernel.out] : [])));
  const sheets = new Map(
    [...new Set(groupOf.values())].map((group) => [
      group,
      sheetFor(group, shape, products.has(group[0]) ? foldOf(shape.batch) : 1),
    ]),
  );
  const homeOf = (tape: Tape): Home => {
    const group = required(groupOf.get(tape), 'a tape');
    return { sheet: required(sheets.get(group), 'a sheet'), layer: group.indexOf(tape) };
  };

  const weights = new Packing();
  const writer = (): ShaderWriter => new ShaderWriter(homeOf);
  const [forward, backward] = legal.map((passes) =>
    passes.map(({ order, kernels }) => ({
      order,
      draws: kernels.map((kernel) => {
        const target = homeOf(tapesWrittenBy(kernel)[0]).sheet;
        return { target, shader: writeKernel(writer(), kernel, target, weights, order !== 'parallel') };
      }),
    })),
  );
  const gradients = range(LANES).map(() => new Packing());
  const reductions = plan.reductions.flatMap(({ across, factors }) =>
    factors.map((factor) => writeReduction(writer(), across, factor, gradients, shape)),
  );
  return { sheets: [...sheets.values()], homeOf, forward, backward, reductions, weights, gradients };
}
