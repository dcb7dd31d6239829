// An elementwise kernel that spreads and folds as it goes. It walks through its units as a matrix, row by row, so that
// what belongs to a whole row stays in a register.
import { range } from '../../collections.ts';
import type { Pattern } from '../../program/program.ts';
import { LANES, type MapKernel, type Tape, type View, vectorsIn } from '../../schedule/plan.ts';
import { type Local, type Vector, vector } from './assembler.ts';
import { MapWriter } from './elementwise.ts';
import { FLOAT, type KernelWriter, VECTOR } from './kernel.ts';

/** Vectors of a row that are computed in step. */
const IN_STEP = 4;

/** What one number of a short vector belongs to. */
type Reach = 'matrix' | 'row' | 'column';

function reachOf(pattern: Pattern, { width }: View | Tape): Reach {
  if (width === 1) return 'matrix';
  return pattern === 'each' ? 'row' : 'column';
}

export function hasRepeats({ instructions }: MapKernel): boolean {
  return instructions.some((step) => (step.kind === 'load' ? step.spread : step.kind === 'apply' && step.folds));
}

export function writeMatrixMap(writer: KernelWriter, kernel: MapKernel, isBackward: boolean): void {
  const { routine, rows } = writer;
  const { instructions, width, columns = width } = kernel;
  const map = new MapWriter(writer, kernel, isBackward);
  const spreads = instructions.flatMap((step, index) =>
    step.kind === 'load' && step.spread ? [{ index, target: step.view, reach: reachOf(step.spread, step.view) }] : [],
  );
  const folds = instructions.flatMap((step, index) =>
    (step.kind === 'apply' ? (step.folds ?? []) : []).map(({ pattern, out }) => ({
      index,
      target: { tape: out },
      reach: reachOf(pattern, out),
    })),
  );
  const reaching = <Item extends { reach: Reach }>(items: Item[], reach: Reach): Item[] =>
    items.filter((item) => item.reach === reach);
  const [matrix, row, column] = (['matrix', 'row', 'column'] as const).map((reach) =>
    writer.cursor(reaching([...spreads, ...folds], reach).map(({ target }) => target)),
  );

  const held = new Map<number, Vector>();
  const totals = new Map<(typeof folds)[number], Local<'v128'>>();
  /** Holds the spreads and sums the folds of this reach, around the code that `body` writes. */
  const within = (reach: 'matrix' | 'row', body: () => void): void => {
    const cursor = reach === 'row' ? row : matrix;
    for (const { index, target } of reaching(spreads, reach))
      held.set(index, routine.let(vector.splat(cursor.at(target, 0, 0))));
    const own = reaching(folds, reach).map((fold) => [fold, routine.let(vector.zero)] as const);
    for (const [fold, total] of own) totals.set(fold, total);
    body();
    for (const [{ target }, total] of own) {
      routine.set(total, vector.add(total, vector.reorder(total, [2, 3, 0, 1])));
      routine.set(total, vector.add(total, vector.reorder(total, [1, 0, 3, 2])));
      map.store(cursor.at(target, 0, 0), total);
    }
  };

  const writeVector = (at: number): void => {
    const given = new Map(held);
    for (const { index, target } of reaching(spreads, 'column'))
      given.set(index, routine.let(vector.load(column.at(target, 0, at))));
    const results = map.writeVector(0, at, given);
    for (const fold of folds) {
      const total = totals.get(fold);
      if (total) routine.set(total, vector.add(total, results[fold.index]));
      else {
        const sum = column.at(fold.target, 0, at);
        map.store(sum, routine.let(vector.add(vector.load(sum), results[fold.index])));
      }
    }
  };

  const alongRow = [...map.cursor.byColumns(LANES), ...column.byColumns(LANES)];
  const downMatrix = [...map.cursor.byColumns(columns), ...row.byColumns(1)];
  const byExample = [map.cursor, matrix, row, column].flatMap(({ byRow }) => byRow);
  routine.blocks(rows, 1, byExample, () => {
    for (const { target } of reaching(folds, 'column')) {
      routine.blocks(columns / LANES, 1, column.byColumns(LANES), () =>
        routine.store(column.at(target, 0, 0), vector.zero),
      );
    }
    within('matrix', () =>
      routine.blocks(width / columns, 1, [...downMatrix, [map.weights, FLOAT * columns]], () =>
        within('row', () =>
          routine.blocks(vectorsIn(columns), IN_STEP, [...alongRow, [map.weights, VECTOR]], (count) =>
            routine.interleave(range(count).map((index) => () => writeVector(index * LANES))),
          ),
        ),
      ),
    );
  });
}
