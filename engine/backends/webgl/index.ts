// The webgl back end: generated, fused fragment shaders on a WebGL 2 context of our own.
import { UnrollError } from '../../errors.ts';
import { Builder } from '../../program/builder.ts';
import type { Backend } from '../backend.ts';
import { withHoisting } from '../hoist.ts';
import { Device } from './device.ts';
import { WebglExecutable } from './executable.ts';

const SOFTWARE_RENDERERS = /swiftshader|llvmpipe|softpipe|software|basic render/i;

/** Browsers allow only a few contexts, so one serves every back end made here for as long as it lives. */
let shared: Device | undefined;

export function createWebglBackend(): Backend {
  const device = shared && !shared.gl.isContextLost() ? shared : new Device();
  const backend: Backend = {
    name: 'webgl',
    description: `WebGL 2 on ${device.renderer}`,
    emulated: SOFTWARE_RENDERERS.test(device.renderer),
    compile: (job) => withHoisting(job, (rest) => new WebglExecutable(device, rest)),
  };
  if (device !== shared) checkPrecision(backend);
  shared = device;
  return backend;
}

/** Some GPUs quietly compute in half precision. This runs a known case, whose inputs differ by less than that holds. */
export function checkPrecision(backend: Backend): void {
  const inputs = Float32Array.of(0.7, 0.7001, -0.3, -0.3001);
  const b = new Builder();
  const x = b.stream({ role: 'input', node: 'x', width: inputs.length });
  const y = b.apply('tanh', b.multiply(x, b.add(x, b.like(x, 1))));
  const executable = backend.compile({ program: b.program, steps: 1, batch: 1, record: [y] });
  try {
    const [result] = executable.forward(new Float32Array(), { streams: [inputs], states: [] });
    if (inputs.every((input, index) => Math.abs(result[index] - Math.tanh(input * (input + 1))) < 1e-5)) return;
    throw new UnrollError('This GPU got a known calculation wrong; it probably works in half precision.');
  } finally {
    executable.dispose();
  }
}
