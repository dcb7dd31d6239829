// The defaults of training. Apart from the schema, so that the training worker need not load zod.
import type { TrainingSettings } from './schema.ts';

export type { TrainingSettings };

export const OPTIMIZERS = ['adam', 'adamw', 'rmsprop', 'sgd'] as const;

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

export function trainingSettings({ training = {} }: { training?: Partial<TrainingSettings> }): TrainingSettings {
  const given = Object.entries(training).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_TRAINING, ...Object.fromEntries(given) };
}
