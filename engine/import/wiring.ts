// A state_dict does not say how its modules are wired. This file finds the row that their shapes, order and names allow.
import { quote, suggest, UnrollError } from '../errors.ts';
import type { ImportOptions } from './options.ts';
import { type Recurrent, readRecurrent } from './recurrent.ts';
import { listed, recurrentModules, type StateDict, shapeOf } from './state-dict.ts';

interface Module {
  /** What its keys begin with, such as `fc.`. */
  prefix: string;
  keys: string[];
  inputs: number;
  outputs: number;
}

export type Layer = Module & ({ kind: 'linear' | 'embedding' } | { kind: 'recurrent'; recurrent: Recurrent });

const ENCODER_NAME = /emb|(^|[._])(enc|encoder)([._\d]|$)/i;
const INPUT_NAME = /(^|[._])(in|inp|input|pre)([._\d]|$)/i;
const LATE_NAME = /(^|[._])(out|output|head|classifier|decoder|readout|final)([._\d]|$)/i;
const LINEAR_NAME = /(^|[._])(fc|lin|linear|dense)([._\d]|$)/i;
const MOST_MODULES = 200;
const MOST_TRIES = 20_000;

export function nameOf({ prefix }: Pick<Module, 'prefix'>): string {
  return prefix.slice(0, -1);
}

const isRecurrent = ({ kind }: Layer): boolean => kind === 'recurrent';

function recurrentLayer(dict: StateDict, prefix: string, keys: string[]): Layer {
  const recurrent = readRecurrent(dict, prefix, keys);
  const { inputs, size, directions } = recurrent;
  return { kind: 'recurrent', prefix, keys, inputs, outputs: size * directions, recurrent };
}

function linearLayers(dict: StateDict): Layer[] {
  return [...dict].flatMap(([key, value]): Layer[] => {
    const [outputs, inputs, deeper] = shapeOf(value);
    if (!/(^|\.)weight$/.test(key) || !outputs || !inputs || deeper !== undefined) return [];
    const prefix = key.slice(0, -'weight'.length);
    return [{ kind: 'linear', prefix, keys: [key, `${prefix}bias`].filter((own) => dict.has(own)), inputs, outputs }];
  });
}

/** A matrix without a bias that begins the row is an embedding if it fits as one, with a row for each token. */
function asFirst(layer: Layer, next?: Layer): Layer {
  if (layer.kind !== 'linear' || layer.keys.length > 1 || layer.inputs !== next?.inputs) return layer;
  if (LINEAR_NAME.test(layer.prefix) && !/emb/i.test(layer.prefix)) return layer;
  return { ...layer, kind: 'embedding', inputs: layer.outputs, outputs: layer.inputs };
}

/** Whether two names differ only in their numbers, as `fc2` and `fc1` do, and the first has the higher ones. */
function isNumberedAfter({ prefix: a }: Layer, { prefix: b }: Layer): boolean {
  return a.replace(/\d+/g, '') === b.replace(/\d+/g, '') && a.localeCompare(b, 'en', { numeric: true }) > 0;
}

/** Every order in which each layer takes what the one before it gives. Undefined if there are too many to try. */
function fittingRows(layers: Layer[]): Layer[][] | undefined {
  const rows: Layer[][] = [];
  let tries = 0;
  const extend = (row: Layer[], left: Layer[]): void => {
    if (left.length === 0) rows.push(row);
    for (const next of left) {
      if (++tries > MOST_TRIES) return;
      const before = row.length === 1 ? [asFirst(row[0], next)] : row;
      const fits = before.length === 0 || before[before.length - 1].outputs === next.inputs;
      if (!fits || left.some((other) => isNumberedAfter(next, other))) continue;
      extend(
        [...before, next],
        left.filter((other) => other !== next),
      );
    }
  };
  extend([], layers);
  return tries > MOST_TRIES ? undefined : rows;
}

/** Shapes alone allow odd rows: with one input and one output, the read-out also fits in front of the cell. */
function isPlausible(row: Layer[], placeOf?: (layer: Layer) => number): boolean {
  const first = row.findIndex(isRecurrent);
  const width = row.findLast(isRecurrent)?.outputs;
  const mayLead = (layer: Layer): boolean => {
    if (INPUT_NAME.test(layer.prefix) || ENCODER_NAME.test(layer.prefix)) return true;
    if (LATE_NAME.test(layer.prefix) || (placeOf && placeOf(layer) > placeOf(row[first]))) return false;
    if (layer.kind === 'embedding' || layer.inputs !== width) return true;
    return placeOf !== undefined && row[row.length - 1].kind === 'linear';
  };
  const isLostEmbedding = ({ kind, prefix, keys }: Layer): boolean =>
    kind === 'linear' && keys.length === 1 && /emb/i.test(prefix);
  const { prefix: last } = row[row.length - 1];
  // A layer named like `input` does not end the row, when names are all there is to go by.
  const endsEarly = !placeOf && row.at(-1)?.kind === 'linear' && INPUT_NAME.test(last);
  return row.slice(0, first).every(mayLead) && !row.some(isLostEmbedding) && !endsEarly;
}

/** `layers` are in the file's order, which is the order in which they were defined unless the keys were sorted. */
function onlyRow(layers: Layer[], isSorted: boolean): Layer[] | undefined {
  const placeOf = (layer: Layer): number => layers.findIndex(({ keys }) => keys === layer.keys);
  const asDefined = [asFirst(layers[0], layers[1]), ...layers.slice(1)];
  if (!isSorted && misfit(asDefined) < 0 && isPlausible(asDefined, placeOf)) return asDefined;
  const rows = fittingRows(layers)?.filter((row) => isPlausible(row, isSorted ? undefined : placeOf));
  const readOut = rows?.filter((row) => row[row.length - 1].kind === 'linear');
  const likely = readOut?.length ? readOut : rows;
  return likely?.length === 1 ? likely[0] : undefined;
}

function misfit(row: Layer[]): number {
  return row.findIndex((layer, index) => index > 0 && layer.inputs !== row[index - 1].outputs);
}

function inGivenOrder(layers: Layer[], order: string[]): Layer[] {
  const names = layers.map(nameOf);
  const [first, ...rest] = order.map((name) => {
    const layer = layers[names.indexOf(name.replace(/\.$/, ''))];
    if (layer) return layer;
    throw new UnrollError(`There is no module ${quote(name)}.${suggest(name, names) || ` It has ${listed(names)}.`}`);
  });
  const row = [asFirst(first, rest[0]), ...rest];
  const at = misfit(row);
  if (at < 0) return row;
  const [from, to] = [row[at - 1], row[at]];
  throw new UnrollError(
    `${quote(nameOf(from))} has a width of ${from.outputs}, but ${quote(nameOf(to))} takes ${to.inputs}. Change the order.`,
  );
}

/** When the modules make no single row: one recurrent module, with as much around it as is beyond doubt. */
function partAround(module: Layer, layers: Layer[], isSorted: boolean): Layer[] {
  const parent = module.prefix.replace(/[^.]*\.$/, '');
  const at = layers.indexOf(module);
  const choices: ((layer: Layer, index: number) => boolean)[] = [
    () => true,
    ({ prefix }) => prefix.startsWith(parent),
    ({ keys }, index) => index > at || (isSorted && keys.length > 1),
    ({ keys }, index) => index < at && keys.length === 1,
  ];
  for (const isKept of choices) {
    const kept = layers.filter((layer, index) => layer === module || isKept(layer, index));
    const row = kept.length > 1 && onlyRow(kept, isSorted);
    if (row) return row;
  }
  return [module];
}

/** The layers from input to output. Whatever is not among them is left out. */
export function wire(dict: StateDict, { prefix: wanted, order }: ImportOptions): Layer[] {
  const modules = [...recurrentModules(dict)];
  const prefixes = listed(modules.map(([prefix]) => prefix));
  const chosen = modules.filter(([prefix]) => order || wanted === undefined || [wanted, `${wanted}.`].includes(prefix));
  if (chosen.length === 0) {
    throw new UnrollError(`No module has the prefix ${quote(wanted ?? '')}. Choose a prefix: ${prefixes}.`);
  }
  const linear = linearLayers(dict);
  if (chosen.length + linear.length > MOST_MODULES) {
    throw new UnrollError(`It has more than the limit of ${MOST_MODULES} modules.`);
  }
  const keys = [...dict.keys()];
  const layers = [...chosen.map(([prefix, own]) => recurrentLayer(dict, prefix, own)), ...linear];
  const places = new Map(keys.map((key, index) => [key, index]));
  layers.sort((a, b) => (places.get(a.keys[0]) ?? 0) - (places.get(b.keys[0]) ?? 0));
  if (order?.length) return inGivenOrder(layers, order);

  const isSorted = keys.every((key, index) => index === 0 || keys[index - 1] < key);
  const recurrent = layers.filter(isRecurrent);
  if (recurrent.length === 1) return partAround(recurrent[0], layers, isSorted);
  const row = onlyRow(layers, isSorted);
  if (row) return row;
  throw new UnrollError(
    `It holds several recurrent modules, and the shapes leave no single way to put all modules in a row. Choose a prefix: ${prefixes}. ` +
      `Or give the order of the modules: ${listed(layers.map(nameOf))}.`,
  );
}
