// Test signals to feed a model in place of its data.
import type { Series } from '../data/series.ts';
import type { Port } from '../model/ports.ts';

export interface Probe {
  shape: 'step' | 'impulse' | 'sine' | 'drawn';
  /** Which of `channelsOf` is driven. The others rest. */
  channel: number;
  /** In the model's units, in which an input rests at 0: its mean in the training data. */
  height: number;
  /** Of the sine, in steps. */
  period: number;
  length: number;
  /** A share of the height for each step; 0 after its end. */
  drawn: number[];
}

export interface Channel {
  label: string;
  column: string;
  /** For a column of labels, which rests at its first class: the class that is fed while the probe is high. */
  position?: number;
}

/** The step at which a step, an impulse or a sine begins. */
export const ONSET = 10;

export function channelsOf(inputs: Port[]): Channel[] {
  return inputs.flatMap(({ scales, classes }): Channel[] => {
    if (!classes) return scales.map(({ column }) => ({ label: column, column }));
    const [{ column }] = scales;
    return classes.map((name, position) => ({ label: `${column} = ${name}`, column, position })).slice(1);
  });
}

/** As a share of the height. */
export function levelAt({ shape, period, drawn }: Probe, step: number): number {
  if (shape === 'drawn') return drawn[step] ?? 0;
  if (step < ONSET) return 0;
  if (shape === 'sine') return Math.sin((2 * Math.PI * (step - ONSET)) / period);
  return Number(shape === 'step' || step === ONSET);
}

export function drivenChannel(inputs: Port[], { channel }: Probe): Channel | undefined {
  const channels = channelsOf(inputs);
  return channels.at(channel) ?? channels.at(0);
}

/** It has no measured outputs, so the model runs free from the first step. */
export function probeSeries(inputs: Port[], probe: Probe, length: number): Series {
  const driven = drivenChannel(inputs, probe);
  const columns = inputs
    .flatMap(({ scales }) => scales)
    .map(({ column, mean, deviation }): [string, Float64Array] => {
      const valueAt = (step: number): number => {
        if (column !== driven?.column) return mean;
        const level = levelAt(probe, step);
        if (driven.position !== undefined) return level > 0.5 ? driven.position : 0;
        return mean + deviation * probe.height * level;
      };
      return [column, Float64Array.from({ length }, (_, step) => valueAt(step))];
    });
  return { start: 0, length, columns: new Map(columns) };
}
