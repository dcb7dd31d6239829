// An input node that reads a target column would see measurements that a free run must not have. This rewrites the
// program so that such an input takes the model's own prediction instead, whatever nodes lie behind it.
import { range, required } from '../collections.ts';
import { components } from '../components.ts';
import { Builder } from '../program/builder.ts';
import { dependenciesOf, type Program, type Value } from '../program/program.ts';
import { type Graph, type NodeOf, nodesOfType } from '../project/schema.ts';

/** Where the prediction of a column comes out: an output node, and the first of its units. */
interface Source {
  node: NodeOf<'output'>;
  unit: number;
}

class ReadsTheAnswer extends Error {}

/** The columns that are both an input and a target. */
export function fedBackColumns(graph: Pick<Graph, 'nodes'>): string[] {
  const targets = new Set(nodesOfType(graph, 'output').flatMap(({ columns }) => columns));
  const inputs = new Set(nodesOfType(graph, 'input').flatMap(({ columns }) => columns));
  return [...inputs].filter((column) => targets.has(column));
}

/**
 * The same model, with the same weights, states and signals. Its `given` streams say at which steps an input is still
 * read from the data. Undefined if no free run exists, because a prediction needs its own target of that step or a
 * later one.
 */
export function closeLoops(program: Program, graph: Graph): Program | undefined {
  try {
    return new Rewrite(program, graph).finish();
  } catch (error) {
    if (error instanceof ReadsTheAnswer) return undefined;
    throw error;
  }
}

/** Copies each operation when it is first needed, since a fed-back input now comes after the output that feeds it. */
class Rewrite {
  private readonly open: Program;
  private readonly graph: Graph;
  private readonly b: Builder;
  private readonly copies = new Map<Value, Value>();
  private readonly underWay = new Set<Value>();
  private readonly givenStreams = new Map<string, Value>();
  /** The values through which a prediction enters an input. */
  private readonly joints: Value[] = [];

  constructor(open: Program, graph: Graph) {
    this.open = open;
    this.graph = graph;
    this.b = new Builder({ ...open, operations: [] });
  }

  finish(): Program {
    const { open, b } = this;
    // Going through what no input touches in order first keeps the recursion shallow.
    const touched = new Set<Value>();
    for (const [value, { args }] of open.operations.entries()) {
      if (this.inputAt(value) || args.some((arg) => touched.has(arg))) touched.add(value);
      else this.copy(value);
    }
    for (const value of touched) this.copy(value);
    const closed: Program = {
      ...b.program,
      states: open.states.map((state) => ({ ...state, next: this.copy(state.next) })),
      signals: open.signals.map((signal) => ({ ...signal, value: this.copy(signal.value) })),
      outputs: open.outputs.map((output) => ({ ...output, value: this.copy(output.value) })),
    };
    if (this.loopsThroughTheFuture(closed)) throw new ReadsTheAnswer();
    return closed;
  }

  private copy(value: Value): Value {
    const known = this.copies.get(value);
    if (known !== undefined) return known;
    if (this.underWay.has(value)) throw new ReadsTheAnswer();
    this.underWay.add(value);
    const operation = this.open.operations[value];
    const copy =
      operation.kind === 'slice' || this.inputAt(value)
        ? this.part(value, 0, operation.width)
        : this.b.emit({ ...operation, args: operation.args.map((arg) => this.copy(arg)) });
    this.copies.set(value, copy);
    return copy;
  }

  /** Some units of a value. It looks through slices and joins, so that taking `u` from `[u, y]` does not need `y`. */
  private part(value: Value, start: number, width: number): Value {
    const { open, b } = this;
    const operation = open.operations[value];
    const input = this.inputAt(value);
    if (input) return this.inputUnits(input, b.emit(operation), start, width);
    if (operation.kind === 'slice') return this.part(operation.args[0], operation.start + start, width);
    if (operation.kind !== 'concat') return b.slice(this.copy(value), start, width);
    let offset = 0;
    const parts = operation.args.flatMap((arg) => {
      const from = Math.max(start - offset, 0);
      const to = Math.min(start + width - offset, open.operations[arg].width);
      offset += open.operations[arg].width;
      return from < to ? [this.part(arg, from, to - from)] : [];
    });
    return b.concat(parts);
  }

  private inputUnits(input: NodeOf<'input'>, data: Value, start: number, width: number): Value {
    const { b } = this;
    const size = input.classes?.length ?? 1;
    const columnAt = (index: number): Value => {
      const measured = b.slice(data, index * size, size);
      const source = this.sourceOf(input.columns[index]);
      if (!source) return measured;
      const given = b.slice(this.givenStream(input.id, b.widthOf(data)), index * size, size);
      const joint = b.apply('select', given, measured, this.prediction(source, input));
      this.joints.push(joint);
      return joint;
    };
    if (input.classes) return b.slice(columnAt(0), start, width);
    return b.concat(range(width).map((index) => columnAt(start + index)));
  }

  private prediction({ node, unit }: Source, input: NodeOf<'input'>): Value {
    if (node.classes?.length !== input.classes?.length) throw new ReadsTheAnswer();
    const { value } = required(
      this.open.outputs.find((output) => output.node === node.id),
      node.id,
    );
    return node.classes ? likeliestClass(this.b, this.copy(value)) : this.part(value, unit, 1);
  }

  private givenStream(node: string, width: number): Value {
    const stream = this.givenStreams.get(node) ?? this.b.stream({ role: 'given', node, width });
    this.givenStreams.set(node, stream);
    return stream;
  }

  private sourceOf(column: string): Source | undefined {
    const node = nodesOfType(this.graph, 'output').find(({ columns }) => columns.includes(column));
    return node && { node, unit: node.columns.indexOf(column) };
  }

  /** The node, if this value is the data of an input that reads a target. */
  private inputAt(value: Value): NodeOf<'input'> | undefined {
    const operation = this.open.operations[value];
    if (operation.kind !== 'stream') return undefined;
    const { role, node } = this.open.streams[operation.stream];
    const input = role === 'input' ? nodesOfType(this.graph, 'input').find(({ id }) => id === node) : undefined;
    return input?.columns.some((column) => this.sourceOf(column)) ? input : undefined;
  }

  /** A state that runs backwards cannot lie on a loop that we have closed: it would need later predictions first. */
  private loopsThroughTheFuture(closed: Program): boolean {
    const isBackward = (value: Value): boolean => {
      const operation = closed.operations[value];
      return operation.kind === 'read' && closed.states[operation.state].reversed;
    };
    return components(closed.operations.length, (value) => dependenciesOf(closed, value)).some(
      (loop) => loop.some(isBackward) && loop.some((value) => this.joints.includes(value)),
    );
  }
}

/** 1 at the highest score and 0 elsewhere, which is the form in which an input takes a label. */
function likeliestClass(b: Builder, scores: Value): Value {
  const width = b.widthOf(scores);
  let highest = scores;
  for (let left = width; left > 1; left = b.widthOf(highest)) {
    const half = Math.ceil(left / 2);
    highest = b.apply('max', b.slice(highest, 0, half), b.slice(highest, left - half, half));
  }
  while (b.widthOf(highest) < width) highest = b.concat([highest, highest]);
  const shortfall = b.subtract(b.slice(highest, 0, width), scores);
  return b.apply('select', shortfall, b.constant(0, width), b.constant(1, width));
}
