import type { FlowRequest } from './flow.ts';
import type { Probe } from './probe.ts';
import type { Unit } from './silence.ts';

/** What the inspector wants of a snapshot beyond outputs and states. Names that the model lacks are passed over. */
export interface Inspection {
  /** Gates and other intermediates, by name. */
  record?: string[];
  /** The nodes whose weights should come along. */
  weightsOf?: string[];
  /** Runs in place of the data. */
  probe?: Probe;
  silenced?: Unit[];
  /** Steps of the stretch before which every state goes back to its default. */
  resets?: number[];
  flow?: FlowRequest;
  /** Whether the model itself should come along, to be studied as a dynamical system. */
  dynamics?: boolean;
}
