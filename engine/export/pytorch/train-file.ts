// train.py, with the engine's default settings written into it.
import { DEFAULT_TRAINING } from '../../graph/training-settings.ts';
import { indent } from '../code.ts';
import { fillSlots } from '../slots.ts';
import { RUNTIME } from './runtime.generated.ts';

export function trainFile(): string {
  const defaults = Object.entries(DEFAULT_TRAINING).map(
    ([key, value]) => `"${key}": ${typeof value === 'boolean' ? (value ? 'True' : 'False') : JSON.stringify(value)},`,
  );
  return fillSlots(RUNTIME['train.py'], { defaults: indent(defaults, 4) });
}
