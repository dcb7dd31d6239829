// Each wrapper takes a cell and gives a cell, knowing nothing of what is inside.
import { range } from '../collections.ts';
import { UnrollError } from '../errors.ts';
import type { Value } from '../program/program.ts';
import type { Wrapper } from '../project/schema.ts';
import type { Cell, StateSlot } from './cell.ts';

export const DEFAULT_LAYERS = 2;
export const DEFAULT_FAST_CELLS = 2;

/** Applies the wrappers, innermost first. */
export function wrap(inner: Cell, wrappers: Wrapper[]): Cell {
  let multiplications = 0;
  return wrappers.reduce((cell, wrapper): Cell => {
    switch (wrapper.type) {
      case 'stacked':
        return stacked(cell, wrapper.layers ?? DEFAULT_LAYERS, wrapper.dropout ?? 0);
      case 'multiplicative':
        // This wrapper adds no prefix to the names inside it, so a second one needs a name of its own.
        return multiplicative(cell, wrapper, ++multiplications === 1 ? 'mul' : `mul${multiplications}`);
      case 'fast-slow':
        return fastSlow(cell, wrapper.fast ?? DEFAULT_FAST_CELLS);
      default:
        return bidirectional(cell);
    }
  }, inner);
}

/** How many copies of its cell a wrapper makes. */
export function copiesIn(wrapper: Wrapper): number {
  if (wrapper.type === 'stacked') return wrapper.layers ?? DEFAULT_LAYERS;
  if (wrapper.type === 'fast-slow') return (wrapper.fast ?? DEFAULT_FAST_CELLS) + 1;
  return wrapper.type === 'bidirectional' ? 2 : 1;
}

function stacked(cell: Cell, layers: number, dropout: number): Cell {
  return {
    outputWidth: cell.outputWidth,
    states: (inputWidth) =>
      range(layers).flatMap((layer) =>
        prefixed(`layer${layer + 1}`, cell.states(layer ? cell.outputWidth : inputWidth)),
      ),
    step(scope, x, state) {
      const perLayer = state.length / layers;
      const next: Value[] = [];
      let output = x;
      for (const layer of range(layers)) {
        const input = layer ? scope.dropout(output, dropout) : x;
        const own = state.slice(layer * perLayer, (layer + 1) * perLayer);
        const result = cell.step(scope.within(`layer${layer + 1}`), input, own);
        output = result.output;
        next.push(...result.state);
      }
      return { output, state: next };
    },
  };
}

function multiplicative(cell: Cell, settings: Wrapper & { type: 'multiplicative' }, name: string): Cell {
  refuseReversed(cell, 'multiplicative');
  return {
    ...cell,
    step(scope, x, [h, ...others]) {
      if (h === undefined) {
        throw new UnrollError(
          'the multiplicative wrapper replaces the first state, and this cell has none. Remove it.',
        );
      }
      const [first] = cell.states(scope.builder.widthOf(x));
      if (first.shape.length === 2) {
        throw new UnrollError(
          `the multiplicative wrapper replaces the first state with a vector, but ${first.name} is a matrix. Remove it.`,
        );
      }
      const own = scope.within(name);
      const width = scope.builder.widthOf(h);
      const fromInput = own.project('W', x, width, settings.inputInit);
      const fromState = own.project('U', h, width, settings.recurrentInit);
      const m = own.expose('m', 'intermediate', scope.builder.multiply(fromInput, fromState));
      return cell.step(scope, x, [m, ...others]);
    },
  };
}

function fastSlow(cell: Cell, fastCells: number): Cell {
  refuseReversed(cell, 'fast-slow');
  const width = cell.outputWidth;
  return {
    outputWidth: width,
    states(inputWidth) {
      const slots = cell.states(width);
      const misfit = cell.states(inputWidth).find((slot, index) => slot.width !== slots[index].width);
      if (misfit) {
        throw new UnrollError(
          `the fast cells hand state ${misfit.name} along, but it is as wide as each cell's input: ${inputWidth} for ` +
            `the first and ${width} for the others. Put a dense layer of size ${width} in front.`,
        );
      }
      return [...prefixed('fast', slots), ...prefixed('slow', slots)];
    },
    step(scope, x, state) {
      const [fastState, slowState] = halves(state);
      let fast = cell.step(scope.within('fast1'), x, fastState);
      const slow = cell.step(scope.within('slow'), fast.output, slowState);
      for (let index = 2; index <= fastCells; index++) {
        const handing = scope.within(`fast${index - 1}`);
        for (const [slot, { name, shape }] of cell.states(width).entries())
          handing.expose(name, 'intermediate', fast.state[slot], shape);
        const input = index === 2 ? slow.output : scope.builder.constant(0, width);
        fast = cell.step(scope.within(`fast${index}`), input, fast.state);
      }
      return { output: fast.output, state: [...fast.state, ...slow.state] };
    },
  };
}

/** Both copies take the same step; that one of them runs backwards is a property of its states. */
function bidirectional(cell: Cell): Cell {
  return {
    outputWidth: 2 * cell.outputWidth,
    states(inputWidth) {
      const slots = cell.states(inputWidth);
      const turned = slots.map((slot) => ({ ...slot, reversed: !slot.reversed }));
      return [...prefixed('forward', slots), ...prefixed('backward', turned)];
    },
    step(scope, x, state) {
      const [forwardState, backwardState] = halves(state);
      const forward = cell.step(scope.within('forward'), x, forwardState);
      const backward = cell.step(scope.within('backward'), x, backwardState);
      const output = scope.builder.concat([forward.output, backward.output]);
      return { output, state: [...forward.state, ...backward.state] };
    },
  };
}

function refuseReversed(cell: Cell, wrapper: string): void {
  if (!cell.states(cell.outputWidth).some((slot) => slot.reversed)) return;
  throw new UnrollError(
    `${wrapper} works one step at a time, but the bidirectional wrapper inside it needs the whole sequence. ` +
      `Put bidirectional outside ${wrapper}.`,
  );
}

function prefixed(prefix: string, slots: StateSlot[]): StateSlot[] {
  return slots.map((slot) => ({ ...slot, name: `${prefix}.${slot.name}` }));
}

function halves(state: Value[]): [Value[], Value[]] {
  return [state.slice(0, state.length / 2), state.slice(state.length / 2)];
}
