// What every back end offers. Scaling, losses and optimisers are written once, on top of this.
import { UnrollError } from '../errors.ts';
import type { Job } from '../program/job.ts';

export const BACKEND_NAMES = ['wasm', 'webgl', 'tfjs'] as const;
export type BackendName = (typeof BACKEND_NAMES)[number];

export interface Backend {
  readonly name: BackendName;
  /** What it runs on, for people: "WebAssembly SIMD", or the GPU's name. */
  readonly description: string;
  /** True for WebGL that the browser only imitates on the CPU. */
  readonly emulated: boolean;
  /** Generates the kernels and allocates every buffer. Throws an UnrollError, before allocating, if they cannot fit. */
  compile(job: Job): Executable;
}

/** Sequences are laid out `[step][example][unit]` everywhere. */
export interface Feed {
  /** One sequence for each of the program's streams. */
  streams: Float32Array[];
  /** For each state, what it holds before the first step, `[lag - 1][example][unit]`. Undefined means zeros. */
  states: (Float32Array | undefined)[];
}

export interface Gradients {
  /** Laid out like the weights. */
  weights: Float32Array;
  /** One sequence for each watched value. */
  watched: Float32Array[];
}

/** The arrays it returns are its own, and are overwritten by the next call of the same method. */
export interface Executable {
  forward(weights: Float32Array, feed: Feed): Float32Array[];
  /** Given the loss's derivative at each of the request's outputs, differentiates the latest `forward`. */
  backward(seeds: Float32Array[]): Gradients;
  dispose(): void;
}

/** The device went away, as when the browser takes back a WebGL context. The weights are safe: they live with us. */
export class BackendLostError extends Error {
  override name = 'BackendLostError';
}

/** The back end cannot be used for this job, although another one could. The message says why. */
export class BackendRefusedError extends UnrollError {}

/** Whether the work that threw this can be done again on another back end. */
export function isBackendFailure(error: unknown): error is Error {
  return error instanceof BackendLostError || error instanceof BackendRefusedError;
}
