// Writes a plan as one WebAssembly module, with every size and address fixed in the code.

import type { Job } from '../../program/job.ts';
import type { Kernel, Pass, Plan } from '../../schedule/plan.ts';
import { assemble, int, Routine } from './assembler.ts';
import { writeConcat, writeMap } from './elementwise.ts';
import { KernelWriter } from './kernel.ts';
import type { Layout } from './layout.ts';
import { hasRepeats, writeMatrixMap } from './matrices.ts';
import { packProduct, packReduction, writeProduct, writeReduction } from './products.ts';
import { writeFold, writeSpread } from './repeats.ts';

/**
 * Work over all rows goes this many at a time. That keeps it in the cache, and it keeps calls short, which matters
 * because the browser swaps in its optimised code only between calls.
 */
const ROWS_PER_CALL = 32;

/** The module exports `forward` and `backward`. Writing it also fills in the layout's packings. */
export function generate(plan: Plan, { steps, batch }: Job, layout: Layout, relaxed: boolean): Uint8Array<ArrayBuffer> {
  const [forward, backward] = [new Routine(), new Routine()];
  const routines = [forward, backward];
  const define = (rows: number, write: (writer: KernelWriter) => void): number => {
    const writer = new KernelWriter(layout, rows, relaxed);
    write(writer);
    return routines.push(writer.routine) - 1;
  };

  const writerFor = (kernel: Kernel, isBackward: boolean): ((writer: KernelWriter) => void) => {
    if (kernel.kind === 'map')
      return (writer) => (hasRepeats(kernel) ? writeMatrixMap : writeMap)(writer, kernel, isBackward);
    if (kernel.kind === 'concat') return (writer) => writeConcat(writer, kernel);
    if (kernel.kind === 'spread') return (writer) => writeSpread(writer, kernel);
    if (kernel.kind === 'fold') return (writer) => writeFold(writer, kernel);
    const packedAt = packProduct(layout, kernel);
    return (writer) => writeProduct(writer, kernel, packedAt);
  };

  const overAllRows = (driver: Routine, writers: ((writer: KernelWriter) => void)[]): void => {
    const row = driver.let(int.constant(0));
    driver.blocks(steps * batch, ROWS_PER_CALL, [[row, 1]], (rows) => {
      for (const write of writers) driver.call(define(rows, write), row);
    });
  };

  const writePass = (driver: Routine, { order, kernels }: Pass): void => {
    const writers = kernels.map((kernel) => writerFor(kernel, driver === backward));
    if (order === 'parallel') {
      for (const write of writers) overAllRows(driver, [write]);
      return;
    }
    const row = driver.let(int.constant(order === 'forward' ? 0 : (steps - 1) * batch));
    driver.blocks(steps, 1, [[row, order === 'forward' ? batch : -batch]], () => {
      for (const write of writers) driver.call(define(batch, write), row);
    });
  };

  for (const pass of plan.forward) writePass(forward, pass);
  for (const pass of plan.backward) writePass(backward, pass);
  // The gradients lie after the constants, so the one that reductions use is reserved before they are placed.
  layout.constant(1);
  const reductions = plan.reductions.map((reduction) => {
    const packedAt = packReduction(layout, reduction);
    return (writer: KernelWriter) => writeReduction(writer, reduction, packedAt);
  });
  overAllRows(backward, reductions);
  return assemble(routines, { forward: 0, backward: 1 });
}
