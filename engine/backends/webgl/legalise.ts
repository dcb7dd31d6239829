// Reshapes kernels to fit WebGL, where a draw has only so many outputs and textures, and may not read the one it writes.
import { range } from '../../collections.ts';
import { reachable } from '../../program/program.ts';
import {
  type Instruction,
  type Kernel,
  type MapKernel,
  type Pass,
  type Tape,
  tapesWrittenBy,
  type View,
  viewsReadBy,
} from '../../schedule/plan.ts';

export interface Limits {
  maxOutputs: number;
  maxSamplers: number;
}

/** `groupOf` says which tapes share a sheet: it is filled in here, and must already hold those of earlier passes. */
export function legalise({ order, kernels }: Pass, limits: Limits, groupOf: Map<Tape, Tape[]>): Pass {
  const register = (kernel: Kernel): Kernel => {
    const group = tapesWrittenBy(kernel);
    for (const tape of group) groupOf.set(tape, group);
    return kernel;
  };
  const split = (kernel: Kernel): Kernel[] =>
    (kernel.kind === 'map' ? splitOutputs(kernel, limits.maxOutputs) : [kernel]).map(register);

  /** Views that cannot be read where they are get copied to a scratch sheet first. */
  const withCopies = (kernel: Kernel): Kernel[] => {
    const views = viewsReadBy(kernel);
    const written = tapesWrittenBy(kernel);
    const isCrowded = new Set(views.map(({ tape }) => groupOf.get(tape))).size >= limits.maxSamplers;
    const awkward = views.filter(({ tape }) => isCrowded || written.includes(tape));
    if (awkward.length === 0) return [kernel];
    const scratch = awkward.map(({ width }): Tape => ({ width, transient: order !== 'parallel', before: 0, after: 0 }));
    const instructions = awkward.flatMap((view, index): Instruction[] => [
      { kind: 'load', view },
      { kind: 'apply', name: 'identity', args: [2 * index], out: scratch[index] },
    ]);
    const copies = split({ kind: 'map', width: Math.max(...awkward.map(({ width }) => width)), instructions });
    const redirect = (view: View): View =>
      awkward.includes(view) ? { tape: scratch[awkward.indexOf(view)], column: 0, width: view.width, shift: 0 } : view;
    return [...copies, ...withCopies(withViews(kernel, redirect))];
  };

  return { order, kernels: kernels.flatMap(split).flatMap(withCopies) };
}

/** Each part keeps some of the outputs, and only the instructions that those need. */
function splitOutputs(kernel: MapKernel, most: number): MapKernel[] {
  const { instructions } = kernel;
  const argsOf = (index: number): number[] => (instructions[index].kind === 'apply' ? instructions[index].args : []);
  const stores = range(instructions.length).filter(
    (index) => instructions[index].kind === 'apply' && instructions[index].out,
  );
  return range(Math.ceil(stores.length / most)).map((part) => {
    const own = stores.slice(part * most, (part + 1) * most);
    const kept = [...reachable(own, argsOf)].sort((a, b) => a - b);
    const renumbered = kept.map((index): Instruction => {
      const step = instructions[index];
      if (step.kind !== 'apply') return step;
      return {
        ...step,
        args: step.args.map((arg) => kept.indexOf(arg)),
        out: own.includes(index) ? step.out : undefined,
      };
    });
    return { ...kernel, instructions: renumbered };
  });
}

function withViews(kernel: Kernel, replace: (view: View) => View): Kernel {
  if (kernel.kind === 'product') return { ...kernel, operands: kernel.operands.map(replace) };
  if (kernel.kind === 'concat') return { ...kernel, parts: kernel.parts.map(replace) };
  if (kernel.kind !== 'map') return { ...kernel, source: replace(kernel.source) };
  const instructions = kernel.instructions.map((step) =>
    step.kind === 'load' ? { ...step, view: replace(step.view) } : step,
  );
  return { ...kernel, instructions };
}
