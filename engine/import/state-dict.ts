// Reads a PyTorch `state_dict` that was saved as JSON, and finds the modules in it.
import { groupBy, isRecord } from '../collections.ts';
import { quote, UnrollError } from '../errors.ts';
import { parseJson } from '../files/json.ts';

export const SAVING_IN_PYTHON = `\
import json
weights = {name: value.tolist() for name, value in model.state_dict().items()}
with open("weights.json", "w") as file: json.dump(weights, file)`;

export type StateDict = Map<string, unknown>;

/** The prefix, such as `lstm.`, and the layer. `nn.LSTMCell` and its kin have no layer in their keys. */
const RECURRENT_KEY = /^(.*\.)?(?:weight|bias)_(?:ih|hh|hr)(?:_l(\d+)(?:_reverse)?)?$/s;

/** Where training checkpoints usually keep it. */
const CHECKPOINT_KEYS = ['state_dict', 'model_state_dict', 'model'];

export function readStateDict(source: string | Uint8Array): StateDict {
  const parsed = parse(source);
  if (!isRecord(parsed)) throw new UnrollError('A state_dict must be a JSON object of names and nested lists.');
  if (parsed.format === 'unroll') throw new UnrollError('This is already an Unroll project. Open it as it is.');
  return new Map(Object.entries(CHECKPOINT_KEYS.map((key) => parsed[key]).find(isRecord) ?? parsed));
}

function parse(source: string | Uint8Array): unknown {
  // What torch.save writes begins as a zip archive or as a pickle.
  if (typeof source !== 'string' && ((source[0] === 0x50 && source[1] === 0x4b) || source[0] === 0x80)) {
    throw new UnrollError(`This looks like a file from torch.save. Save JSON instead:\n${SAVING_IN_PYTHON}`);
  }
  return parseJson(source, 'The state_dict');
}

/** The keys of each recurrent module, by prefix. */
export function recurrentModules(dict: StateDict): Map<string, string[]> {
  const keys = [...dict.keys()].filter((key) => RECURRENT_KEY.test(key));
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
  const shape: number[] = [];
  for (let level = value; Array.isArray(level) && shape.length < 4; level = level[0]) shape.push(level.length);
  return shape;
}

function tensorAt(dict: StateDict, key: string, shape: number[]): unknown {
  const value = dict.get(key);
  if (value === undefined) throw new UnrollError(`${quote(key)} is missing. Save the whole state_dict.`);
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
  throw new UnrollError(`${quote(key)} must be a matrix, as a list of rows. Save each tensor with tolist().`);
}
