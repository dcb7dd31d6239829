// The single numbers that go into a model and come out of it, and how they relate to the data's units.
import type { Port } from '../../model/ports.ts';

export interface Channel {
  label: string;
  column: string;
  mean: number;
  deviation: number;
  /** For a column of labels, the class that this number stands for. */
  className?: string;
}

/** In the order of a step's input, or of its outputs. */
export function channelsIn(ports: Port[]): Channel[] {
  return ports.flatMap(({ scales, classes }) =>
    classes
      ? classes.map((className) => ({
          ...scales[0],
          className,
          label: `${scales[0].column} = ${JSON.stringify(className)}`,
        }))
      : scales.map((scale) => ({ ...scale, label: scale.column })),
  );
}
