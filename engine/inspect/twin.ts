import type { Network } from '../model/network.ts';
import { silence, type Unit } from './silence.ts';

/** Only the latest is kept: it is used for snapshot after snapshot, and a back end's memory must be freed by hand. */
let latest: { original: Network; key: string; twin: Network } | undefined;

/** The network with some units held at zero; with none, the network itself. */
export function withSilenced(original: Network, silenced: Unit[]): Network {
  const key = JSON.stringify([silenced, original.backend.name]);
  if (latest && (latest.original !== original || latest.key !== key)) {
    latest.twin.dispose();
    latest = undefined;
  }
  if (silenced.length === 0) return original;
  latest ??= { original, key, twin: original.twin(silence(original.program, silenced)) };
  const { twin } = latest;
  if (twin.backend !== original.backend) twin.backend = original.backend;
  twin.scaling = original.scaling;
  return twin;
}
