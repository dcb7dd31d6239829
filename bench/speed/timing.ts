import { median } from '../../engine/collections.ts';

/** The median milliseconds of `step`, once it has warmed up. `step` must not return before its work is finished. */
export async function timeStep(step: () => unknown, milliseconds = 1200): Promise<number> {
  const sample = async (least: number): Promise<number[]> => {
    const times: number[] = [];
    for (const end = performance.now() + milliseconds; times.length < least || performance.now() < end; ) {
      const start = performance.now();
      const pending = step();
      if (pending instanceof Promise) await pending;
      times.push(performance.now() - start);
    }
    return times;
  };
  // The first call compiles, and could use up the whole warm-up by itself.
  await step();
  await sample(3);
  return median(await sample(5));
}
