// How a model treats small nudges near one point of a run.
import { UnrollError } from '../../errors.ts';
import type { Ports } from '../../model/ports.ts';
import { channelsIn } from './channels.ts';
import { allFinite, modesOf } from './eigenvalues.ts';
import type { Mode } from './modes.ts';
import { type Response, responseOf } from './response.ts';
import { Step } from './step.ts';
import type { Point, System } from './system.ts';

export interface LinearQuestion {
  system: System;
  ports: Ports;
  point: Point;
  /** The response goes from this one of the inputs' channels to that one of the outputs'. */
  from: number;
  to: number;
}

export interface Linearised {
  modes: Mode[];
  /** In the data's units. A model without inputs has none. */
  response?: Response;
}

export function linearise({ system, ports, point, from, to }: LinearQuestion): Linearised {
  const { next, outputs } = new Step(system, ports.inputs).slopes(point, from);
  if (!allFinite([point.state, ...next, ...outputs])) {
    throw new UnrollError(
      'At this step the state or its slopes are not finite numbers. Move the time cursor to an earlier step, or reset the weights.',
    );
  }
  const modes = modesOf(next);
  const [input, output] = [channelsIn(ports.inputs).at(from), channelsIn(ports.outputs)[to]];
  return { modes, response: input && responseOf([...next, outputs[to]], modes, output.deviation / input.deviation) };
}
