// Our side, in a worker that starts others as the app's does.
import { webWorkers } from '../../workers/threads.ts';
import type { Case } from './cases.ts';
import { timeCrew, trainerFor } from './unroll.ts';

export function time(which: Case, cores: number): Promise<number> {
  return timeCrew({ ...webWorkers, cores }, which);
}

/** The draw calls of one training step on WebGL. */
export async function draws(which: Case): Promise<number> {
  const trainer = await trainerFor('webgl', which);
  const { prototype } = WebGL2RenderingContext;
  const { drawArrays } = prototype;
  let count = 0;
  prototype.drawArrays = function (this: WebGL2RenderingContext, ...args): void {
    count++;
    drawArrays.apply(this, args);
  };
  trainer.step();
  return count;
}
