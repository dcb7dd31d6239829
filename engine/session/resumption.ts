// What lets a run carry on in another worker, or after a reload, as if nothing had happened.
import type { Splits } from '../data/series.ts';
import type { CurvePoint } from '../training/curve.ts';
import type { Trainer, TrainerState } from '../training/trainer.ts';

/** It belongs with the weights of the same checkpoint. It survives structured cloning, so it can be stored as it is. */
export interface Resumption {
  /** The `fingerprint` of the training that it was taken from. */
  of: string;
  trainer: TrainerState;
  /** The step at which this schedule began. */
  began: number;
  curve: CurvePoint[];
}

/** The same for as long as the graph, the settings and the amount of data are. */
export function fingerprint({ network, settings }: Trainer, { train, validation }: Splits): string {
  const sizes = [train, validation].map((data) => data.reduce((total, { length }) => total + length, 0));
  const parameters = network.program.parameters.map(({ name, shape }) => [name, shape]);
  return JSON.stringify([parameters, Object.entries(settings).sort(), sizes]);
}
