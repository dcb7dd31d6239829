// What a member of the crew does on its own thread: computes the shards that it is sent.
import type { Backend, Executable } from '../backends/backend.ts';
import { createWasmBackend } from '../backends/wasm/index.ts';
import { required } from '../collections.ts';
import { computeShare, type Shard, type Share } from '../model/shards.ts';
import type { Program } from '../program/program.ts';

export interface Errand {
  /** Only when it is not the one of the last errand. */
  program?: Program;
  weights: Float32Array;
  shards: Shard[];
}

export function errandRunner(backend: Backend = createWasmBackend()): (errand: Errand) => Share[] {
  const executables = new Map<string, Executable>();
  let program: Program | undefined;
  return (errand) => {
    if (errand.program) {
      program = errand.program;
      for (const executable of executables.values()) executable.dispose();
      executables.clear();
    }
    return errand.shards.map((shard) => {
      const key = JSON.stringify(shard.job);
      const executable =
        executables.get(key) ?? backend.compile({ ...shard.job, program: required(program, 'a program') });
      executables.set(key, executable);
      return copyOfShare(computeShare(executable, errand.weights, shard));
    });
  };
}

export function copyOfShare({ loss, gradient, recorded }: Share): Share {
  return { loss, gradient: gradient.slice(), recorded: recorded.map((sequence) => sequence.slice()) };
}

/** These can be handed to another thread instead of being copied. */
export function buffersOfShares(shares: Share[]): ArrayBuffer[] {
  return shares.flatMap(({ gradient, recorded }) => [gradient, ...recorded].map(({ buffer }) => buffer as ArrayBuffer));
}
