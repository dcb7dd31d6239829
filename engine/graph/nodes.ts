// What each type of node means: how wide it is, and what it writes into the program.
import type { Scope, StateSlot } from '../cells/cell.ts';
import { applyFunction } from '../cells/functions.ts';
import { resolveCell } from '../cells/resolve.ts';
import { sum } from '../collections.ts';
import { plural, quote, UnrollError } from '../errors.ts';
import type { Value } from '../program/program.ts';
import { type Graph, type GraphNode, type NodeOf, type NodeType, nodesOfType } from '../project/schema.ts';
import { lowerAttention, lowerPool } from './sequence-nodes.ts';

/** Undefined while it is not known. */
export type Width = number | undefined;

/** What a node is given while it is lowered. */
interface Wiring {
  graph: Graph;
  scope: Scope;
  /** The width of all its wires together. */
  inputWidth: number;
  /** What arrives on each wire at this step. A delay node without tap 0 must not ask, as it may come first. */
  inputs(): Value[];
  /** Stores what arrives in a delay line, once the whole step has been lowered. */
  remember(state: number): void;
}

/** Either method throws an UnrollError if the node cannot work as it is set and wired. */
interface NodeRule<Node> {
  width(node: Node, inputs: Width[]): Width;
  lower(node: Node, wiring: Wiring): Value;
}

export function totalWidth(inputs: Width[]): Width {
  return inputs.length > 0 && inputs.every((width) => width !== undefined) ? sum(inputs) : undefined;
}

function joined({ scope, inputs }: Wiring): Value {
  return scope.builder.concat(inputs());
}

function combining(name: 'add' | 'multiply'): NodeRule<GraphNode> {
  return {
    width: (_node, inputs) => inputs.find((width) => width !== undefined),
    lower(_node, { scope: { builder }, inputs }) {
      const widths = inputs().map((input) => builder.widthOf(input));
      if (widths.some((width) => width !== widths[0])) {
        throw new UnrollError(
          `it can only ${name} wires of the same width, but they are ${widths.join(' and ')} wide. ` +
            'Change a size, or put a dense layer on one of them.',
        );
      }
      return inputs().reduce((a, b) => builder.apply(name, a, b));
    },
  };
}

function columnWidth({ columns, classes }: NodeOf<'input' | 'output'>): number {
  if (columns.length === 0) throw new UnrollError('it has no columns. Choose at least one.');
  if (classes && columns.length > 1) throw new UnrollError('with classes it takes one column of labels. Keep one.');
  return classes?.length ?? columns.length;
}

/** The output node whose measured values a feedback node takes. */
export function measuredAt({ output }: NodeOf<'feedback'>, graph: Graph): NodeOf<'output'> {
  const found = nodesOfType(graph, 'output').find(({ id }) => id === (output ?? id));
  if (found) return found;
  const missing = output === undefined ? 'no output node' : `no output node ${quote(output)}`;
  throw new UnrollError(`there is ${missing} to take measured values from. Add it, or delete this node.`);
}

const RULES: { [Type in NodeType]: NodeRule<NodeOf<Type>> } = {
  input: {
    width: columnWidth,
    lower: (node, { scope }) => scope.builder.stream({ role: 'input', node: node.id, width: columnWidth(node) }),
  },
  output: {
    width: columnWidth,
    lower(node, wiring) {
      const width = columnWidth(node);
      if (wiring.inputWidth === width) return joined(wiring);
      throw new UnrollError(
        `it receives ${plural(wiring.inputWidth, 'value')} but its width is ${width}, set by its ${node.classes ? 'classes' : 'columns'}. ` +
          `Put a dense layer of size ${width} in front, or change the columns.`,
      );
    },
  },
  feedback: {
    width: (_node, inputs) => totalWidth(inputs),
    lower(node, wiring) {
      const output = measuredAt(node, wiring.graph);
      const width = output.classes?.length ?? output.columns.length;
      if (wiring.inputWidth === width) return joined(wiring);
      throw new UnrollError(
        `it receives ${plural(wiring.inputWidth, 'value')} but stands in for ${quote(output.id)}, which is ${width} wide. ` +
          `Put a dense layer of size ${width} in front.`,
      );
    },
  },
  dense: {
    width: (node) => node.size,
    lower({ size, bias = true, inputInit, activation = 'identity' }, wiring) {
      const { scope } = wiring;
      const b = scope.builder;
      const product = scope.project('W', joined(wiring), size, inputInit);
      return applyFunction(
        b,
        activation,
        bias ? b.add(product, b.parameter(scope.learn('b', [size], 'zeros'), size)) : product,
      );
    },
  },
  cell: {
    width: ({ size, wrappers = [] }) => size * 2 ** wrappers.filter(({ type }) => type === 'bidirectional').length,
    lower(node, wiring) {
      const { scope } = wiring;
      const cell = resolveCell(node, wiring.graph);
      const slots = cell.states(wiring.inputWidth);
      const states = slots.map((slot) => openState(scope, slot, node.learnInitialState ?? false));
      const before = states.map(({ value }) => value);
      const { output, state: after } = cell.step(scope, joined(wiring), before);
      for (const [index, value] of after.entries()) {
        scope.builder.write(states[index].index, scope.expose(slots[index].name, 'state', value, slots[index].shape));
      }
      return output;
    },
  },
  delay: {
    width({ taps }, inputs) {
      const width = totalWidth(inputs);
      return width && width * taps.length;
    },
    lower({ id, taps }, wiring) {
      const { scope, inputWidth: width } = wiring;
      const depth = Math.max(...taps);
      if (depth === 0) return scope.builder.concat(taps.map(() => joined(wiring)));
      const line = scope.builder.declareState({
        name: scope.fullName('line'),
        node: id,
        width,
        depth,
        reversed: false,
      });
      wiring.remember(line);
      return scope.builder.concat(taps.map((tap) => (tap === 0 ? joined(wiring) : scope.builder.read(line, tap))));
    },
  },
  attention: {
    width: (node) => node.size,
    lower: (node, wiring) => lowerAttention(node, wiring.scope, joined(wiring)),
  },
  pool: {
    width: (_node, inputs) => totalWidth(inputs),
    lower: (node, wiring) => lowerPool(node, wiring.scope, joined(wiring)),
  },
  norm: {
    width: (_node, inputs) => totalWidth(inputs),
    lower({ bias = true }, wiring) {
      const { scope, inputWidth: width } = wiring;
      const b = scope.builder;
      const gain = b.parameter(scope.learn('gain', [width], { low: 1, high: 1 }), width);
      const scaled = b.multiply(gain, applyFunction(b, 'layernorm', joined(wiring)));
      return bias ? b.add(scaled, b.parameter(scope.learn('b', [width], 'zeros'), width)) : scaled;
    },
  },
  add: combining('add'),
  multiply: combining('multiply'),
  concat: {
    width: (_node, inputs) => totalWidth(inputs),
    lower: (_node, wiring) => joined(wiring),
  },
  slice: {
    width({ start, end }) {
      if (end <= start) throw new UnrollError(`its end (${end}) must be greater than its start (${start}).`);
      return end - start;
    },
    lower({ start, end }, wiring) {
      if (end <= wiring.inputWidth) return wiring.scope.builder.slice(joined(wiring), start, end - start);
      throw new UnrollError(`its end is ${end}, but its input's width is only ${wiring.inputWidth}. Lower the end.`);
    },
  },
  activation: {
    width: (_node, inputs) => totalWidth(inputs),
    lower: ({ activation }, wiring) => applyFunction(wiring.scope.builder, activation, joined(wiring)),
  },
  dropout: {
    width: (_node, inputs) => totalWidth(inputs),
    lower: ({ rate }, wiring) => wiring.scope.dropout(joined(wiring), rate),
  },
};

export function ruleFor(node: GraphNode): NodeRule<GraphNode> {
  return RULES[node.type];
}

/**
 * Declares a cell's state and gives its value before this step. A learned initial state is simply selected on the
 * first step, so it needs no gradient rule of its own. A reversed state is selected likewise on each sequence's last
 * step, which keeps the padding after a short sequence out of it.
 */
function openState(
  scope: Scope,
  { name, width, reversed }: StateSlot,
  learned: boolean,
): { index: number; value: Value } {
  const { builder: b, node } = scope;
  const initial = learned ? scope.learn(`${name}.initial`, [width], 'zeros') : undefined;
  const index = b.declareState({ name: scope.fullName(name), node, width, depth: 1, reversed, initial });
  const carried = b.read(index, 1);
  if (!learned && !reversed) return { index, value: carried };
  const begins = b.stream({ role: reversed ? 'end' : 'start', node, width });
  return {
    index,
    value: b.apply('select', begins, initial ? b.parameter(initial, width) : b.constant(0, width), carried),
  };
}
