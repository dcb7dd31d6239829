// Matrix products. A tile of the result stays in registers while its terms are summed, so that each number loaded is
// used several times. The same tile serves values going forward, gradients going back, and weight gradients.
import { range, sum } from '../../collections.ts';
import {
  LANES,
  type ProductKernel,
  productWeights,
  type Reduction,
  vectorsIn,
  weightIndex,
} from '../../schedule/plan.ts';
import { type Address, int, type Local, type Vector, vector } from './assembler.ts';
import { FLOAT, type KernelWriter, VECTOR } from './kernel.ts';

/** Eight running sums keep both multipliers busy, and leave room for the operands in x86's sixteen registers. */
const SUMS = 8;
/** A full tile is this many vectors wide. Weights are packed in panels of this width, and read straight through. */
const PANEL = 2;

type Tile = Local<'v128'>[][];

/**
 * Adds one term to every sum of the tile: the row's number times the column's vector. A loop takes only one term a turn.
 * Given more, Node 20 loads all their operands first, runs out of registers, and is a third slower.
 */
function accumulate(
  writer: KernelWriter,
  tile: Tile,
  numberAt: (row: number) => Vector,
  vectorAt: (column: number) => Address,
): void {
  const { routine } = writer;
  const load = (column: number): Vector => vector.load(vectorAt(column));
  // With one row each vector is used once, so holding them all would only waste registers.
  const vectors = tile[0].map((_, column) => (tile.length > 1 ? routine.let(load(column)) : load(column)));
  for (const [row, sums] of tile.entries()) {
    const number = routine.let(numberAt(row));
    for (const [column, total] of sums.entries())
      routine.set(total, writer.multiplyAdd(number, vectors[column], total));
  }
}

/** Covers a result with tiles: tall ones if it is narrow, wide ones if it has few rows. */
function tileHeight(vectors: number): number {
  return SUMS / Math.min(PANEL, vectors);
}

function tileWidth(height: number): number {
  return PANEL * Math.max(1, Math.floor(SUMS / PANEL / height));
}

export function writeProduct(writer: KernelWriter, kernel: ProductKernel, packedAt: number): void {
  const { routine, rows } = writer;
  const { operands, out: tape } = kernel;
  const vectors = vectorsIn(tape.width);
  const depth = sum(operands.map(({ width }) => width));
  const [from, to] = [writer.cursor(operands), writer.cursor([{ tape }])];
  const weights = routine.let(int.constant(FLOAT * packedAt));

  routine.blocks(rows, tileHeight(vectors), [...from.byRow, ...to.byRow], (height) =>
    routine.blocks(vectors, tileWidth(height), [...to.byColumns(LANES), [weights, depth * VECTOR]], (width) => {
      const tile = range(height).map(() => range(width).map(() => routine.let(vector.zero)));
      let first = 0;
      for (const operand of operands) {
        routine.blocks(operand.width, 1, [...from.byColumns(1), [weights, PANEL * VECTOR]], () =>
          accumulate(
            writer,
            tile,
            (row) => vector.splat(from.at(operand, row, 0)),
            (column) => ({
              pointer: weights,
              offset: VECTOR * ((Math.floor(column / PANEL) * depth + first) * PANEL + (column % PANEL)),
            }),
          ),
        );
        first += operand.width;
      }
      for (const [row, sums] of tile.entries()) {
        for (const [column, total] of sums.entries()) routine.store(to.at({ tape }, row, column * LANES), total);
      }
    }),
  );
}

/** Reserves a product's weights as `[panel][operand unit][column]`, and returns where they start. */
export function packProduct({ weights, weightsStart }: KernelWriter['layout'], kernel: ProductKernel): number {
  const units = kernel.operands.flatMap(({ width }, operand) => range(width).map((unit) => ({ operand, unit })));
  const panelWidth = PANEL * LANES;
  const panels = Math.ceil(kernel.out.width / panelWidth);
  const weightAt = productWeights(kernel);
  const start = weights.add(panels * units.length * panelWidth, (position) => {
    const line = Math.floor(position / panelWidth);
    const { operand, unit } = units[line % units.length];
    return weightAt(operand, unit, Math.floor(line / units.length) * panelWidth + (position % panelWidth));
  });
  return weightsStart + start;
}

/** Reserves each factor's gradient as `[factor unit][column]`, and returns where they start among the gradients. */
export function packReduction({ gradients }: KernelWriter['layout'], { across, factors }: Reduction): number[] {
  const stride = vectorsIn(across.width) * LANES;
  return factors.map(({ view, block }) =>
    gradients.add((view?.width ?? 1) * stride, (position) =>
      position % stride < across.width ? weightIndex(block, Math.floor(position / stride), position % stride) : -1,
    ),
  );
}

/** Adds the share of this routine's rows to the weight gradients. */
export function writeReduction(writer: KernelWriter, { across, factors }: Reduction, packedAt: number[]): void {
  const { routine, layout, rows } = writer;
  const vectors = vectorsIn(across.width);
  const right = writer.cursor([across]);
  for (const [index, { view }] of factors.entries()) {
    const left = writer.cursor(view ? [view] : []);
    const pointer = routine.let(int.constant(FLOAT * (layout.gradientsStart + packedAt[index])));
    const sumAt = (unit: number, column: number): Address => ({ pointer, offset: VECTOR * (unit * vectors + column) });

    routine.blocks(
      view?.width ?? 1,
      tileHeight(vectors),
      [...left.byColumns(1), [pointer, vectors * VECTOR]],
      (height) =>
        routine.blocks(vectors, tileWidth(height), [...right.byColumns(LANES), [pointer, VECTOR]], (width) => {
          const tile = range(height).map((unit) =>
            range(width).map((column) => routine.let(vector.load(sumAt(unit, column)))),
          );
          const numberAt = (unit: number): Vector => (view ? vector.splat(left.at(view, 0, unit)) : writer.constant(1));
          routine.blocks(rows, 1, [...left.byRow, ...right.byRow], () =>
            accumulate(writer, tile, numberAt, (column) => right.at(across, 0, column * LANES)),
          );
          for (const [unit, sums] of tile.entries()) {
            for (const [column, total] of sums.entries()) routine.store(sumAt(unit, column), total);
          }
        }),
    );
  }
}
