import { Network } from '../model/network.ts';
import type { Program } from '../program/program.ts';
import { silence, type Unit } from './silence.ts';

/** Reads the original's weights as they are trained, and runs a program of its own. */
class Twin extends Network {
  override readonly program: Program;
  override readonly weights: Float32Array;

  constructor(original: Network, silenced: Unit[]) {
    super(original.project, original.backend);
    this.program = silence(original.program, silenced);
    this.weights = original.weights;
  }
}

/** Only the latest is kept: it is used for snapshot after snapshot, and a back end's memory must be freed by hand. */
let latest: { original: Network; key: string; twin: Twin } | undefined;

/** The network with some units held at zero; with none, the network itself. */
export function withSilenced(original: Network, silenced: Unit[]): Network {
  const key = JSON.stringify([silenced, original.backend.name]);
  if (latest && (latest.original !== original || latest.key !== key)) {
    latest.twin.dispose();
    latest = undefined;
  }
  if (silenced.length === 0) return original;
  latest ??= { original, key, twin: new Twin(original, silenced) };
  const { twin } = latest;
  if (twin.backend !== original.backend) twin.backend = original.backend;
  twin.scaling = original.scaling;
  return twin;
}
