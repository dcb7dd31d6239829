// A matrix state is mostly spreads and folds around a few multiplications, and writing each of them out as a whole
// matrix takes longer than the arithmetic. This moves them into the elementwise kernels that they stand beside.
import type { Pattern } from '../program/program.ts';
import {
  type FoldKernel,
  type Kernel,
  LANES,
  type MapKernel,
  type Pass,
  type Plan,
  type SpreadKernel,
  type Tape,
  tapesWrittenBy,
  type View,
  viewsReadBy,
} from './plan.ts';

type Writers = Map<Tape, { kernel: Kernel; pass: Pass }>;

/** Changes the plan in place, and returns it. */
export function fuseRepeats(plan: Plan): Plan {
  const passes = [...plan.forward, ...plan.backward];
  const writers: Writers = new Map();
  for (const pass of passes) {
    for (const kernel of pass.kernels) for (const tape of tapesWrittenBy(kernel)) writers.set(tape, { kernel, pass });
  }
  for (const pass of passes) {
    for (const kernel of pass.kernels) if (kernel.kind === 'map') takeInSpreads(kernel, pass, writers);
    pass.kernels = pass.kernels.filter((kernel) => kernel.kind !== 'fold' || !handOver(kernel, pass, writers));
  }
  dropUnread(plan, passes);
  return plan;
}

function takeInSpreads(map: MapKernel, pass: Pass, writers: Writers): void {
  for (const step of map.instructions) {
    if (step.kind !== 'load' || !isWhole(step.view)) continue;
    const writer = writers.get(step.view.tape);
    if (writer?.kernel.kind !== 'spread') continue;
    const { source, pattern }: SpreadKernel = writer.kernel;
    if (source.width > 1 && !takeShape(map, pattern, source.width)) continue;
    Object.assign(step, { view: source, spread: pattern });
    source.tape.transient &&= writer.pass === pass;
  }
}

/** Whether the kernel that computes the fold's source has taken on the fold as well. */
function handOver({ source, pattern, by, out }: FoldKernel, pass: Pass, writers: Writers): boolean {
  const writer = writers.get(source.tape);
  if (by !== 'sum' || !isWhole(source) || writer?.kernel.kind !== 'map') return false;
  const map = writer.kernel;
  const step = map.instructions.find((each) => each.kind === 'apply' && each.out === source.tape);
  if (step?.kind !== 'apply') return false;
  if (!(out.width === 1 ? map.width % LANES === 0 : takeShape(map, pattern, out.width))) return false;
  step.folds = [...(step.folds ?? []), { pattern, out }];
  out.transient &&= writer.pass === pass;
  return true;
}

function isWhole({ tape, width, shift }: View): boolean {
  return width === tape.width && shift === 0;
}

/** A kernel can go through its units as a matrix of one shape only, whose rows are whole vectors. */
function takeShape(map: MapKernel, pattern: Pattern, short: number): boolean {
  const columns = pattern === 'each' ? map.width / short : short;
  if (columns % LANES === 0) map.columns ??= columns;
  return map.columns === columns;
}

function dropUnread(plan: Plan, passes: Pass[]): void {
  const views = [
    ...passes.flatMap(({ kernels }) => kernels.flatMap(viewsReadBy)),
    ...plan.reductions.flatMap(({ across, factors }) => [across, ...factors.map(({ view }) => view)]),
    ...plan.states,
    ...plan.recorded,
    ...plan.watched,
  ];
  const read = new Set(views.map((view) => view?.tape));
  for (const pass of passes) {
    pass.kernels = pass.kernels.filter((kernel) => kernel.kind !== 'spread' || read.has(kernel.out));
    for (const step of pass.kernels.flatMap((kernel) => (kernel.kind === 'map' ? kernel.instructions : []))) {
      if (step.kind === 'apply' && !read.has(step.out)) step.out = undefined;
    }
  }
  const written = new Set([
    ...plan.streams,
    ...plan.seeds,
    ...passes.flatMap(({ kernels }) => kernels.flatMap(tapesWrittenBy)),
  ]);
  plan.tapes = plan.tapes.filter((tape) => written.has(tape));
}
