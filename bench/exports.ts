// The time that an exported model takes for a step, in C and in onnxruntime. Run it with `npx tsx bench/exports.ts`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { env, InferenceSession, Tensor } from 'onnxruntime-web';
import { cCost, cFolder } from '../engine/export/c/folder.ts';
import { selfContained, type WholeProject } from '../engine/export/json.ts';
import { onnxModel } from '../engine/export/onnx/model.ts';
import { CLASSROOM, INPUTS, LARGE, projectFor, SMALL } from './speed/cases.ts';
import { timeStep } from './speed/timing.ts';
import { printTable } from './table.ts';

const STEPS = 50;
const MILLISECONDS = 400;

env.wasm.numThreads = 1;

/** In microseconds, like the others. NaN without a compiler. */
function timeC(project: WholeProject): number {
  const folder = mkdtempSync(join(tmpdir(), 'unroll-bench-'));
  try {
    const files = cFolder(project);
    for (const name of ['model.h', 'model.c']) writeFileSync(join(folder, name), files[name]);
    const main = fileURLToPath(new URL('speed/step.c', import.meta.url));
    execFileSync('gcc', ['-std=c99', '-O2', '-I.', main, 'model.c', '-lm', '-o', 'step'], { cwd: folder });
    return Number(execFileSync(join(folder, 'step'), { encoding: 'utf8' }));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return Number.NaN;
    throw error;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function timeOnnx(project: WholeProject, isSequence: boolean): Promise<number> {
  const session = await InferenceSession.create(onnxModel(project, isSequence));
  const [axes, rows] = isSequence ? [[1, STEPS], STEPS] : [[1], 1];
  const feeds: Record<string, Tensor> = {};
  for (const port of session.inputMetadata) {
    const width = port.isTensor ? Number(port.shape.at(-1)) : INPUTS;
    const values = new Float32Array(rows * width).map((_, at) => (port.name === 'input' ? (at % 7) / 7 : 0));
    feeds[port.name] = new Tensor('float32', values, [...axes, width]);
  }
  const milliseconds = await timeStep(async () => {
    for (let done = 0; done < STEPS; done += rows) {
      const { output, ...states } = await session.run(feeds);
      for (const name in states) feeds[name.replace('state_out', 'state_in')] = states[name];
    }
  }, MILLISECONDS);
  await session.release();
  return (1000 * milliseconds) / STEPS;
}

// Node optimises onnxruntime's own code only once it has run for a while.
for (const isSequence of [false, true, false, true, false, true])
  await timeOnnx(selfContained(projectFor(SMALL)), isSequence);

const rows = [];
for (const each of [...CLASSROOM, SMALL, LARGE]) {
  const project = selfContained(projectFor(each));
  const [c, step, sequence] = [timeC(project), await timeOnnx(project, false), await timeOnnx(project, true)];
  const count = cCost(project).multiplyAdds.toLocaleString('en');
  rows.push([`${each.model}, ${each.units} units`, count, c, step, sequence, step / c]);
}
printTable(
  'Microseconds for a step of an exported model',
  ['Model', 'Multiply-adds', 'C', 'ONNX, one step', 'ONNX, whole sequence', 'One step ÷ C'],
  rows,
);
