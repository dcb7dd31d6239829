// From a job to its plan: differentiates if asked, orders the work, and gives a tape to each value that needs one.

import { groupBy, required } from '../collections.ts';
import { differentiate, type GradientTerm } from '../program/differentiate.ts';
import type { Job } from '../program/job.ts';
import type { MatrixUse, Parameter, Value } from '../program/program.ts';
import { type OrderedPass, orderPasses, sourceOf } from './order.ts';
import {
  type Instruction,
  type Kernel,
  LANES,
  type Pass,
  type Plan,
  type Reduction,
  type Tape,
  type View,
  vectorsIn,
  viewsReadBy,
  type WeightBlock,
} from './plan.ts';
import { type Prepared, prepare } from './prepare.ts';

export function schedule({ program: forward, record, gradient }: Omit<Job, 'steps' | 'batch'>): Plan {
  const { program, terms, watched } = gradient
    ? differentiate(forward, gradient)
    : { program: forward, terms: [], watched: [] };
  const factors = terms.flatMap(({ rows, columns }) => (columns === undefined ? [rows] : [rows, columns]));
  const prepared = prepare(program, [...record, ...watched, ...factors], forward.operations.length);
  const ordered = [false, true].map((backward) => orderPasses(prepared, backward));
  const planner = new Planner(prepared, program.parameters, ordered.flat());

  const [forwardPasses, backwardPasses] = ordered.map((passes) => passes.map((pass) => planner.pass(pass)));
  const streams = program.streams.map((_, stream) => planner.streamTapes.get(stream));
  return {
    tapes: planner.tapes,
    forward: forwardPasses,
    backward: backwardPasses,
    reductions: planner.reductions(terms),
    streams: streams.slice(0, forward.streams.length),
    seeds: streams.slice(forward.streams.length),
    states: forward.states.map((_, index) =>
      prepared.states[index].next < 0 ? undefined : planner.view(prepared.states[index].next),
    ),
    recorded: record.map((value) => planner.root(value)),
    watched: watched.map((value) => planner.root(value)),
  };
}

class Planner {
  readonly tapes: Tape[] = [];
  readonly streamTapes = new Map<number, Tape>();
  private readonly prepared: Prepared;
  private readonly parameters: Map<string, Parameter>;
  private readonly homes = new Map<Value, { tape: Tape; column: number }>();

  constructor(prepared: Prepared, parameters: Parameter[], passes: OrderedPass[]) {
    this.prepared = prepared;
    this.parameters = new Map(parameters.map((parameter) => [parameter.name, parameter]));
    const { operations, states, roots } = prepared;

    // A value is stored if anything outside its own kernel uses it.
    const groups = passes.flatMap(({ order, groups }) =>
      groups.map((members) => ({ members, isScan: order !== 'parallel' })),
    );
    const outside = groups.flatMap(({ members }) => {
      const own = new Set(members);
      return members.flatMap((member) => operations[member].args.filter((arg) => !own.has(arg)));
    });
    const needed = new Set([...outside, ...roots.values()].map((value) => sourceOf(prepared, value).value));

    for (const [value, operation] of operations.entries()) {
      if (operation.kind === 'stream') this.streamTapes.set(operation.stream, this.addTape([value], false));
    }
    for (const { members, isScan } of groups) {
      if (operations[members[0]].kind !== 'elementwise') this.addTape(members, isScan);
      else for (const member of members) if (needed.has(member)) this.addTape([member], isScan);
    }
    for (const { next, depth, reversed } of states.filter((state) => state.next >= 0)) {
      const { tape } = this.view(next);
      const margin = reversed ? 'after' : 'before';
      tape[margin] = Math.max(tape[margin], depth);
      tape.transient = false;
    }
  }

  pass({ order, groups }: OrderedPass): Pass {
    const kernels = groups.map((members) => this.kernel(members));
    const own = new Set(groups.flat().map((member) => this.homes.get(member)?.tape));
    for (const { tape } of kernels.flatMap(viewsReadBy)) if (!own.has(tape)) tape.transient = false;
    return { order, kernels };
  }

  view(value: Value): View {
    const { value: stored, column, shift } = sourceOf(this.prepared, value);
    const home = required(this.homes.get(stored), `the tape of value ${stored}`);
    return { tape: home.tape, column: home.column + column, width: this.prepared.operations[value].width, shift };
  }

  /** A view of something that is read after the passes have run, by its number in the original program. */
  root(original: Value): View {
    const view = this.view(required(this.prepared.roots.get(original), `root ${original}`));
    view.tape.transient = false;
    return view;
  }

  reductions(terms: GradientTerm[]): Reduction[] {
    const oriented = terms.map(({ parameter, rows, columns }) => {
      if (columns === undefined) return { across: rows, block: this.vectorBlock(parameter) };
      // The four lanes go along whichever side wastes fewer of them.
      const [height, width] = [rows, columns].map((value) => this.root(value).width);
      const transposed = vectorsIn(width) * height < vectorsIn(height) * width;
      const [across, factor] = transposed ? [columns, rows] : [rows, columns];
      return { across, view: this.root(factor), block: this.matrixBlock({ name: parameter, transposed }) };
    });
    return [...groupBy(oriented, ({ across }) => across)].map(([across, factors]) => ({
      across: this.root(across),
      factors,
    }));
  }

  private addTape(members: Value[], transient: boolean): Tape {
    const tape = { width: 0, transient, before: 0, after: 0 };
    for (const member of members) {
      const column = vectorsIn(tape.width) * LANES;
      this.homes.set(member, { tape, column });
      tape.width = column + this.prepared.operations[member].width;
    }
    this.tapes.push(tape);
    return tape;
  }

  private kernel(members: Value[]): Kernel {
    const { operations } = this.prepared;
    const first = operations[members[0]];
    const { kind, width, args } = first;
    if (kind === 'elementwise') return { kind: 'map', width, instructions: this.instructions(members) };
    const views = args.map((arg) => this.view(arg));
    const out = this.view(members[0]).tape;
    if (kind === 'concat') return { kind, parts: views, out };
    if (kind === 'spread') return { kind, source: views[0], pattern: first.pattern, out };
    if (kind === 'fold') return { kind, source: views[0], pattern: first.pattern, by: first.by, out };
    const results = members.map((member) => {
      const operation = operations[member];
      const blocks = operation.kind === 'product' ? operation.matrices.map((use) => this.matrixBlock(use)) : [];
      return { column: this.view(member).column, width: operation.width, blocks };
    });
    return { kind: 'product', operands: views, out, results };
  }

  private instructions(members: Value[]): Instruction[] {
    const instructions: Instruction[] = [];
    const positions = new Map<Value, number>();
    const place = (value: Value): number => {
      const position = positions.get(value) ?? instructions.push(this.leaf(value)) - 1;
      positions.set(value, position);
      return position;
    };
    for (const member of members) {
      const operation = this.prepared.operations[member];
      if (operation.kind !== 'elementwise') continue;
      const args = operation.args.map(place);
      positions.set(
        member,
        instructions.push({ kind: 'apply', name: operation.name, args, out: this.homes.get(member)?.tape }) - 1,
      );
    }
    return instructions;
  }

  private leaf(value: Value): Instruction {
    const operation = this.prepared.operations[value];
    if (operation.kind === 'constant') return { kind: 'constant', value: operation.value };
    if (operation.kind === 'parameter') return { kind: 'parameter', block: this.vectorBlock(operation.name) };
    return { kind: 'load', view: this.view(value) };
  }

  /** A row for each unit going in and a column for each coming out, whereas matrices are stored `[out][in]`. */
  private matrixBlock({ name, transposed }: MatrixUse): WeightBlock {
    const { offset, shape } = required(this.parameters.get(name), name);
    return transposed
      ? { offset, rowStride: shape[1], columnStride: 1 }
      : { offset, rowStride: 1, columnStride: shape[1] };
  }

  /** Every column of a scalar is the same weight, which spreads its value and gathers its gradient. */
  private vectorBlock(name: string): WeightBlock {
    const { offset, shape } = required(this.parameters.get(name), name);
    return { offset, rowStride: 0, columnStride: Math.min(shape.length, 1) };
  }
}
