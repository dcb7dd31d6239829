// A PyTorch `state_dict`: the modules in it, and its tensors, each checked as it is taken out.
import { groupBy } from '../collections.ts';
import { quote, UnrollError } from '../errors.ts';
import { Tensor } from './tensor.ts';

export const SAVING_IN_PYTHON = 'torch.save(model.state_dict(), "weights.pt")';

/** Each value is a `Tensor` or nested lists, unless the file is faulty. */
export type StateDict = Map<string, unknown>;

/** The prefix, such as `lstm.`, and the layer. `nn.LSTMCell` and its kin have no layer in their keys. */
const RECURRENT_KEY = /^(.*\.)?(?:weight|bias)_(?:ih|hh|hr)(?:_l(\d+)(?:_reverse)?)?$/s;

export function isRecurrentKey(key: string): boolean {
  return RECURRENT_KEY.test(key);
}

export function listed(names: string[]): string {
  return `${names.slice(0, 6).map(quote).join(', ')}${names.length > 6 ? ', …' : ''}`;
}

/** The keys of each recurrent module, by prefix. */
export function recurrentModules(dict: StateDict): Map<string, string[]> {
  const keys = [...dict.keys()].filter(isRecurrentKey);
  if (keys.length === 0) {
    throw new UnrollError('It has no key such as "weight_ih_l0", so it holds no nn.RNN, nn.LSTM or nn.GRU.');
  }
  return groupBy(keys, (key) => RECURRENT_KEY.exec(key)?.[1] ?? '');
}

export function layerOf(key: string): number | undefined {
  const layer = RECURRENT_KEY.exec(key)?.[2];
  return layer === undefined ? undefined : Number(layer);
}

/** The lengths along the first item of each level. */
export function shapeOf(value: unknown): number[] {
  if (value instanceof Tensor) return value.shape;
  const shape: number[] = [];
  for (let level = value; Array.isArray(level) && shape.length < 4; level = level[0]) shape.push(level.length);
  return shape;
}

export function tensorAt(dict: StateDict, key: string, shape: number[]): unknown {
  const stored = dict.get(key);
  if (stored === undefined) throw new UnrollError(`${quote(key)} is missing. Save the whole state_dict.`);
  if (stored instanceof Tensor && String(stored.shape) !== String(shape)) {
    throw new UnrollError(
      `${quote(key)} must have shape [${shape.join(', ')}], but it has shape [${stored.shape.join(', ')}].`,
    );
  }
  const value = stored instanceof Tensor ? stored.toList() : stored;
  const check = (part: unknown, [length, ...inner]: number[], place: string): void => {
    if (length === undefined) {
      if (typeof part === 'number' && Number.isFinite(Math.fround(part))) return;
      const found = typeof part === 'object' && part !== null ? 'a list or an object' : quote(String(part));
      throw new UnrollError(`${quote(key)}${place} must be a float32 number, not ${found}.`);
    }
    if (!Array.isArray(part) || part.length !== length) {
      const found = Array.isArray(part) ? `has shape [${shapeOf(part).join(', ')}]` : 'is not a list';
      throw new UnrollError(
        `${quote(key)}${place} must have shape [${[length, ...inner].join(', ')}], but it ${found}.`,
      );
    }
    for (const [index, item] of part.entries()) check(item, inner, `${place}[${index}]`);
  };
  check(value, shape, '');
  return value;
}

export function matrixAt(dict: StateDict, key: string, rows: number, columns: number): number[][] {
  return tensorAt(dict, key, [rows, columns]) as number[][];
}

export function vectorAt(dict: StateDict, key: string, length: number): number[] {
  return tensorAt(dict, key, [length]) as number[];
}

export function matrixShape(dict: StateDict, key: string): [number, number] {
  if (!dict.has(key)) throw new UnrollError(`${quote(key)} is missing. Save the whole state_dict.`);
  const [rows, columns, deeper] = shapeOf(dict.get(key));
  if (rows && columns && deeper === undefined) return [rows, columns];
  throw new UnrollError(`${quote(key)} must be a matrix. For JSON, save each tensor with tolist().`);
}
