// What a model in C needs of a device, in words that the dialog, the command and the folder's README share.

export interface Cost {
  weightBytes: number;
  stateBytes: number;
  /** The local arrays of the largest function. A compiler can often overlap them or keep them in registers. */
  stackBytes: number;
  /** For each timestep of the sequence. Only a bidirectional model has frames. */
  frameBytes?: number;
  /** One for each term of a matrix product, and for each other multiplication in the equations. */
  multiplyAdds: number;
}

export interface CostLine {
  label: string;
  figure: string;
  detail: string;
}

export function describeCost({ weightBytes, stateBytes, stackBytes, frameBytes, multiplyAdds }: Cost): CostLine[] {
  const frames = frameBytes === undefined ? '' : `, plus ${size(frameBytes)} for each timestep`;
  return [
    { label: 'Flash', figure: size(weightBytes), detail: 'of weights; the code is extra' },
    {
      label: 'RAM',
      figure: size(stateBytes + stackBytes),
      detail: `${size(stateBytes)} of state and about ${size(stackBytes)} of stack${frames}`,
    },
    { label: 'Multiply-adds', figure: multiplyAdds.toLocaleString('en'), detail: 'in each step' },
  ];
}

export function costText(cost: Cost): string[] {
  return describeCost(cost).map(({ label, figure, detail }) => `${label}: ${figure} (${detail})`);
}

function size(bytes: number): string {
  if (bytes < 1000) return `${bytes} bytes`;
  return bytes < 1e6 ? `${Number((bytes / 1e3).toPrecision(3))} kB` : `${Number((bytes / 1e6).toPrecision(3))} MB`;
}
