// The training settings, field by field.
import * as z from 'zod/mini';
import { count, fraction } from './fields.ts';
import { OPTIMIZERS } from './schema.ts';

const settingsSchema = z.strictObject({
  steps: count(0, 10_000_000),
  batchSize: count(1, 65_536),
  /** Timesteps in each training window, warm-up included. */
  window: count(1, 1_000_000),
  warmup: count(0, 1_000_000),
  /** Feed back the measured output at every step of training, instead of the model's own. */
  teacherForcing: z.boolean(),
  /** Each window goes on where the last one ended, with its state, instead of starting afresh at a random place. */
  carryState: z.boolean(),
  optimizer: z.enum(OPTIMIZERS),
  learningRate: z.number().check(z.positive()),
  decay: z.enum(['cosine', 'none']),
  weightDecay: z.number().check(z.gte(0)),
  /** The largest gradient norm; 0 turns clipping off. */
  clip: z.number().check(z.gte(0)),
  /** The fraction held out at the end of the training data. */
  validation: fraction,
  /** End with the weights that did best on validation, instead of the last ones. */
  keepBest: z.boolean(),
  /** Stop a run after this many steps without a better validation loss; 0 never stops early. */
  patience: count(0, 10_000_000),
  /** Runs from different initial weights, the first included. The best on validation is kept. */
  restarts: count(1, 1000),
  /** L-BFGS iterations after the main optimiser. */
  refineSteps: count(0, 1_000_000),
  /** How many fixed windows L-BFGS works on. */
  refineWindows: count(1, 100_000),
  /** Whether to standardise each column, using the training range. */
  scale: z.boolean(),
  seed: count(0, 2 ** 32 - 1),
});

/** The project's `training` section, in which every key is optional. */
export const trainingSchema = z.partial(settingsSchema);

export type TrainingSettings = z.infer<typeof settingsSchema>;
