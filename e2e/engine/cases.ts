// The engine's side of backends.spec.ts. It runs in a worker.
import { requireBackend } from '../../engine/backends/choose.ts';
import { loadBackend } from '../../engine/backends/load.ts';
import { Device } from '../../engine/backends/webgl/device.ts';
import { WebglExecutable } from '../../engine/backends/webgl/executable.ts';
import { lossAndGradient } from '../../engine/model/gradient.ts';
import { Network } from '../../engine/model/network.ts';
import { report } from '../../engine/model/report.ts';
import { Trainer } from '../../engine/training/trainer.ts';
import { finiteDifferences } from '../../tests/finite-differences.ts';
import { fromVector, noise } from '../../tests/graphs.ts';
import { runCase, runRandomCase } from '../../tests/random-graphs.ts';

export async function describe(name) {
  const { description, emulated } = await loadBackend(name);
  return { description, emulated };
}

export async function runVector(name, vector) {
  const { project, data } = fromVector(vector);
  const network = new Network(project, await loadBackend(name));
  const result = report(network, data, { gradients: true });
  network.dispose();
  return result;
}

export async function randomCase(name, seed) {
  return runRandomCase(seed, await loadBackend(name));
}

export async function givenCase(project, shape) {
  return runCase(project, shape, await loadBackend('webgl'));
}

export async function lossOver(name, project, steps) {
  const windows = [{ series: noise(project, steps), from: 0, length: steps, elapsed: 0 }];
  return lossAndGradient(new Network(project, await loadBackend(name)), windows, { steps, warmup: 0 }).loss;
}

export async function slopes(label) {
  return finiteDifferences(label, await loadBackend('webgl'), await loadBackend('wasm'));
}

/** On a GPU with tiny limits, so that a small model already needs bands, split kernels and copies. */
export function crampedCase(project, shape) {
  const device = Object.assign(new Device(), { maxSize: 128, maxOutputs: 4, maxSamplers: 6 });
  return runCase(project, shape, { name: 'webgl', compile: (job) => new WebglExecutable(device, job) });
}

/** As on an iPhone: a framebuffer with more targets than this is incomplete, and a draw to it quietly does nothing. */
export function limitTargets(most) {
  const { prototype } = WebGL2RenderingContext;
  const { framebufferTextureLayer, checkFramebufferStatus, drawArrays } = prototype;
  const crowded = new WeakSet();
  const isCrowded = (gl) => crowded.has(gl.getParameter(gl.FRAMEBUFFER_BINDING));
  prototype.framebufferTextureLayer = function (target, attachment, ...rest) {
    if (attachment - this.COLOR_ATTACHMENT0 >= most) crowded.add(this.getParameter(this.FRAMEBUFFER_BINDING));
    framebufferTextureLayer.call(this, target, attachment, ...rest);
  };
  prototype.checkFramebufferStatus = function (target) {
    return isCrowded(this) ? this.FRAMEBUFFER_UNSUPPORTED : checkFramebufferStatus.call(this, target);
  };
  prototype.drawArrays = function (...args) {
    if (!isCrowded(this)) drawArrays.apply(this, args);
  };
}

/** The loss on a GPU that is checked, with the initial weights and the data multiplied by these factors. */
export async function checkedLoss(project, scales) {
  const network = new Network(project, await requireBackend('webgl'));
  network.weights.set(network.weights.map((weight) => weight * scales.weights));
  const series = noise(project, 100);
  for (const values of series.columns.values()) values.set(values.map((value) => value * scales.data + scales.offset));
  const windows = [0, 10, 20, 30].map((from) => ({ series, from, length: 60, elapsed: 0 }));
  const { loss } = lossAndGradient(network, windows, { steps: 60, warmup: 0 });
  network.dispose();
  return loss;
}

/** Counts calls to the context's methods while `work` runs. */
function counting(names, work) {
  const { prototype } = WebGL2RenderingContext;
  const counts = Object.fromEntries(names.map((name) => [name, 0]));
  const originals = names.map((name) => prototype[name]);
  for (const [index, name] of names.entries()) {
    prototype[name] = function (...args) {
      counts[name]++;
      return originals[index].apply(this, args);
    };
  }
  work();
  for (const [index, name] of names.entries()) prototype[name] = originals[index];
  return counts;
}

function trainerFor(project, backend, length = 200) {
  return new Trainer(new Network(project, backend), { train: [noise(project, length)], validation: [] });
}

export async function drawsInOneStep(project, length) {
  const trainer = trainerFor(project, await loadBackend('webgl'), length);
  trainer.step();
  return counting(['drawArrays'], () => trainer.step()).drawArrays;
}

/** GPU objects made and deleted, while training and then while compiling again and again. */
export async function objectTraffic(project) {
  const backend = await loadBackend('webgl');
  const names = ['createTexture', 'deleteTexture', 'createFramebuffer', 'deleteFramebuffer', 'createProgram'];
  const trainer = trainerFor(project, backend);
  const repeat = (work) => () => Array.from({ length: 10 }, work);
  trainer.step();
  const training = counting(
    names,
    repeat(() => trainer.step()),
  );
  const recompiling = counting(
    names,
    repeat(() => {
      trainer.network.dispose();
      trainer.step();
    }),
  );
  return { training, recompiling };
}
