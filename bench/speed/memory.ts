// Our memory over long runs, in a worker. It counts what the back ends take from the browser, by watching them do it.
import type { BackendName } from '../../engine/backends/backend.ts';
import { range, sum } from '../../engine/collections.ts';
import { Crew } from '../../engine/session/crew.ts';
import type { Trainer } from '../../engine/training/trainer.ts';
import { webWorkers } from '../../workers/threads.ts';
import { SMALL } from './cases.ts';
import { timeStep } from './timing.ts';
import { muster, stepWith, trainerFor } from './unroll.ts';

const memories: WebAssembly.Memory[] = [];
const textureBytes = new Map<WebGLTexture, number>();

// WebAssembly memory counts from when it is made and is never taken off, so only reuse keeps this figure flat.
WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
  construct(Memory, [descriptor]) {
    const memory = new Memory(descriptor);
    memories.push(memory);
    return memory;
  },
});

const { prototype } = WebGL2RenderingContext;
const { texStorage3D, deleteTexture } = prototype;
prototype.texStorage3D = function (this: WebGL2RenderingContext, target, levels, format, width, height, layers): void {
  textureBytes.set(this.getParameter(this.TEXTURE_BINDING_2D_ARRAY), 16 * width * height * layers);
  texStorage3D.call(this, target, levels, format, width, height, layers);
};
prototype.deleteTexture = function (this: WebGL2RenderingContext, texture): void {
  if (texture) textureBytes.delete(texture);
  deleteTexture.call(this, texture);
};

export function bufferBytes(): number {
  return sum(textureBytes.values()) + sum(memories.map(({ buffer }) => buffer.byteLength));
}

export async function timeAtLength(backend: BackendName, steps: number): Promise<number> {
  const trainer = await trainerFor(backend, { ...SMALL, steps }, 4);
  return timeStep(() => trainer.step(), 600);
}

/** `crew` is wasm on two threads, with a model that is just large enough to be shared. */
export type Setting = BackendName | 'crew';

const crew = new Crew({ ...webWorkers, cores: 2 });
let running: Trainer | undefined;

function start(setting: Setting, moreUnits = 0, batch?: number): Promise<Trainer> {
  if (setting === 'crew') return trainerFor('wasm', { ...SMALL, units: 32 + moreUnits, steps: 32 });
  return trainerFor(setting, { ...SMALL, units: 8 + moreUnits, steps: 4 }, batch);
}

export async function train(setting: Setting, steps: number): Promise<void> {
  running ??= await start(setting, 8, 4);
  await muster(crew, running);
  for (const _ of range(steps)) await stepWith(crew, running);
}

/** Like a user trying sizes: ten different ones, over and over. */
export async function recompile(setting: Setting, times: number): Promise<void> {
  for (const index of range(times)) {
    running?.network.dispose();
    running = await start(setting, index % 10);
    await muster(crew, running);
  }
}
