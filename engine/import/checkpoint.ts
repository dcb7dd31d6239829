// Finds the weights in what was saved: a bare state_dict, or a checkpoint that holds one among other things.
import { isRecord } from '../collections.ts';
import { UnrollError } from '../errors.ts';
import { parseJson } from '../files/json.ts';
import { isRecurrentKey, listed, type StateDict } from './state-dict.ts';

export interface Checkpoint {
  dict: StateDict;
  /** Where other weights lie in the file, such as those of a second model. */
  others: string[];
  notes: string[];
  /** How many of the inputs are added to the outputs, as GuitarML's files record it. */
  skip?: unknown;
}

/** Where training checkpoints usually keep it. */
const USUAL_PLACE = /(^|\.)(state_dict|model_state_dict|model_state|model|net)\.$/;
const WEIGHT_KEY = /(^|\.)(weight|bias)(_[a-z]{2}(_l\d+(_reverse)?)?)?$/;
const DEEPEST = 4;

/** A pickle's dictionaries are maps, and JSON's are plain objects. */
function entriesOf(value: unknown): [string, unknown][] {
  if (value instanceof Map) return [...value].filter(([key]) => typeof key === 'string' && key.length < 1000);
  if (Array.isArray(value)) return value.slice(0, 8).map((item, index) => [String(index), item]);
  return isRecord(value) && Object.getPrototypeOf(value) === Object.prototype ? Object.entries(value) : [];
}

/** Every dictionary of weights, with the path to it. */
function dictsIn(value: unknown, path = '', depth = 0, seen = new Set<unknown>()): [string, StateDict][] {
  if (typeof value !== 'object' || seen.has(value) || depth > DEEPEST) return [];
  seen.add(value);
  const entries = entriesOf(value);
  const isWeight = ([key, item]: [string, unknown]): boolean =>
    WEIGHT_KEY.test(key) && typeof item === 'object' && item !== null;
  const inner = entries.flatMap((entry) =>
    isWeight(entry) ? [] : dictsIn(entry[1], `${path}${entry[0]}.`, depth + 1, seen),
  );
  return entries.some(isWeight) ? [[path, new Map(entries)], ...inner] : inner;
}

export function findStateDict(content: unknown): Checkpoint {
  const found = dictsIn(content);
  const main = found.find(([path, dict]) => USUAL_PLACE.test(path) && [...dict.keys()].some(isRecurrentKey));
  // Parts that were saved side by side, as in {"rnn": …, "head": …}, are one model.
  const taken = main ? [main] : found;
  const entries = taken.flatMap(([path, dict]) =>
    [...dict].map(([key, value]): [string, unknown] => [taken.length > 1 ? path + key : key, value]),
  );
  const unused = entriesOf(content)
    .map(([key]) => key)
    .filter((key) => key !== 'model_data' && !found.some(([path]) => path === '' || path.startsWith(`${key}.`)));
  const settings = new Map(entriesOf(new Map(entriesOf(content)).get('model_data')));
  return {
    dict: new Map(entries),
    others: found.filter((one) => !taken.includes(one)).map(([path]) => path.slice(0, -1)),
    notes: unused.length > 0 ? [`The rest of the checkpoint was not used: ${listed(unused)}.`] : [],
    skip: settings.get('skip'),
  };
}

/** From a state_dict that was saved as JSON, with each tensor as nested lists. */
export function stateDictInJson(parsed: unknown): Checkpoint {
  if (!isRecord(parsed)) throw new UnrollError('A state_dict must be a JSON object of names and nested lists.');
  if (parsed.format === 'unroll') throw new UnrollError('This is already an Unroll project. Open it as it is.');
  return findStateDict(parsed);
}

export function readStateDict(source: string | Uint8Array): Checkpoint {
  return stateDictInJson(parseJson(source, 'The state_dict'));
}
