// The defaults of training. Apart from the schema, so that the training worker need not load zod.

import type { Graph } from '../project/schema.ts';
import type { TrainingSettings } from '../project/training-schema.ts';
import { reachOfDelays } from './reach.ts';

export type { TrainingSettings };

export const DEFAULT_TRAINING: TrainingSettings = {
  steps: 1500,
  batchSize: 32,
  window: 64,
  warmup: 0,
  teacherForcing: false,
  carryState: false,
  optimizer: 'adam',
  learningRate: 0.01,
  decay: 'cosine',
  weightDecay: 0,
  clip: 1,
  validation: 0.15,
  keepBest: true,
  patience: 0,
  restarts: 1,
  refineSteps: 0,
  refineWindows: 192,
  scale: true,
  seed: 1,
};

type Settled = { training?: Partial<TrainingSettings> } & Partial<Pick<Graph, 'nodes' | 'edges'>>;

/** The default window grows with the graph's delays, since a tap that reaches outside the window never trains. */
export function trainingSettings({ training = {}, nodes, edges }: Settled): TrainingSettings {
  const given = Object.entries(training).filter(([, value]) => value !== undefined);
  const reach = training.window === undefined && nodes && edges ? reachOfDelays({ nodes, edges }).steps : 0;
  return { ...DEFAULT_TRAINING, window: Math.max(DEFAULT_TRAINING.window, 2 * reach), ...Object.fromEntries(given) };
}
