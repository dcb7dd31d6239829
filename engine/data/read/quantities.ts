// Numbers with something around them: $1,180.12, 21.5°C, 1.9% or 96.4K.
import { groupBy } from '../../collections.ts';
import type { DecimalMark } from '../../project/data-choices.ts';
import { isNumber, parseNumber } from './numbers.ts';

export interface Quantity {
  /** The number as written, with its sign. */
  digits: string;
  currency: string;
  suffix: string;
}

const QUANTITY =
  /^([+\-−]?)\s?([A-Z]{0,2}\p{Sc}|[A-Z]{3}(?=\s))?\s*([+\-−]?[.,]?\d(?:[\d.,'’]|\s(?=\d{3}))*(?:[eE][+-]?\d+)?)\s*([\p{L}\p{Sc}%‰°*℃℉][\p{L}\p{Sc}%°/^²³·23]{0,11}(?: ?[CF]| RH)?)?$/u;
const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency'));
const LONGEST = 40;
const MAGNITUDES = new Map(Object.entries({ '': 1, k: 1e3, K: 1e3, M: 1e6, mn: 1e6, B: 1e9, bn: 1e9, T: 1e12 }));
const PREFIXES = new Map(
  Object.entries({ n: 1e-9, µ: 1e-6, μ: 1e-6, u: 1e-6, m: 1e-3, c: 1e-2, k: 1e3, M: 1e6, G: 1e9 }),
);
/** Below this share of cells with one unit, a column is labels such as 1a, 1b and 2a. */
const AGREEMENT = 0.9;

export function splitQuantity(text: string): Quantity | undefined {
  if (text.length > LONGEST) return undefined;
  // Accountants put a loss in brackets.
  const match = QUANTITY.exec(text.replace(/^(\p{Sc}?)\s*\((.*)\)$/u, '-$1$2'));
  if (!match) return undefined;
  const [, sign, currency = '', number, suffix = ''] = match;
  if (!isNumber(sign + number) || (/^[A-Z]{3}$/.test(currency) && !CURRENCY_CODES.has(currency))) return undefined;
  const trailing = currency ? '' : (/\p{Sc}$/u.exec(suffix)?.[0] ?? '');
  return {
    digits: sign + number,
    currency: currency + trailing,
    suffix: suffix.slice(0, suffix.length - trailing.length),
  };
}

function commonestText(texts: string[]): string {
  return [...groupBy(texts, (text) => text).values()].sort((a, b) => b.length - a.length)[0]?.[0] ?? '';
}

/** How many of `unit` make one `suffix`, as 1000 mV make one V. NaN when they measure different things. */
function conversion(suffix: string, unit: string): number {
  if (suffix === unit) return 1;
  const [from, to] = [suffix, unit].map((text) => {
    const scale = text.length > 1 ? PREFIXES.get(text[0]) : undefined;
    return { scale: scale ?? 1, base: scale ? text.slice(1) : text };
  });
  return from.base === to.base ? from.scale / to.scale : Number.NaN;
}

/** A K alone can be kelvin, a B bytes and a T tesla. */
function areMagnitudes(suffixes: Set<string>, name: string, currency: string): boolean {
  if (![...suffixes].some((suffix) => suffix !== '' && MAGNITUDES.has(suffix))) return false;
  if (currency || suffixes.size > 1) return true;
  return !suffixes.has('T') && !/temp|kelvin|byte|^t$/i.test(name);
}

export interface QuantityReader {
  /** NaN for a cell that is not of the column's kind. */
  read(text: string): number;
  unit?: string;
}

/** Nothing, unless the texts agree on a unit. Among plain numbers, only a currency or a magnitude is believed. */
export function quantityReader(
  texts: string[],
  name: string,
  decimal: DecimalMark,
  amongNumbers: boolean,
): QuantityReader | undefined {
  const found = texts.flatMap((text) => splitQuantity(text) ?? []);
  if (found.length === 0) return undefined;
  const currency = commonestText(found.map((quantity) => quantity.currency));
  const suffixes = found.map(({ suffix }) => suffix);
  const usual = commonestText(suffixes);
  const hasMagnitudes = MAGNITUDES.has(usual) && areMagnitudes(new Set(suffixes), name, currency);
  const unit = hasMagnitudes ? '' : usual;
  if (amongNumbers && unit !== '') return undefined;
  const factorOf = (quantity: Quantity): number => {
    if (quantity.currency !== currency) return Number.NaN;
    return hasMagnitudes ? (MAGNITUDES.get(quantity.suffix) ?? Number.NaN) : conversion(quantity.suffix, unit);
  };
  const agreeing = found.filter((quantity) => factorOf(quantity) > 0).length;
  if (agreeing < AGREEMENT * found.length || (!amongNumbers && agreeing <= texts.length / 2)) return undefined;
  // 1A, 1B, 2A are names, although B could be billions.
  if (hasMagnitudes && !amongNumbers && !currency && suffixes.some((suffix) => !MAGNITUDES.has(suffix)))
    return undefined;
  const read = (text: string): number => {
    const quantity = splitQuantity(text);
    if (!quantity) return Number.NaN;
    const [value, factor] = [parseNumber(quantity.digits, decimal), factorOf(quantity)];
    return factor === 1 ? value : Number((value * factor).toPrecision(15));
  };
  return { read, unit: currency + unit || undefined };
}

const SWITCHES = [
  ['false', 'true'],
  ['no', 'yes'],
  ['off', 'on'],
];

export function isSwitch(text: string): boolean {
  return SWITCHES.some((words) => words.includes(text.toLowerCase()));
}

/** Reads True and False, or a pair like them, as 1 and 0. A third word, such as "maybe", makes them labels. */
export function switchReader(texts: string[]): QuantityReader | undefined {
  const pair = SWITCHES.find((words) => texts.every((text) => words.includes(text.toLowerCase())));
  return (
    pair && { read: (text) => (pair.includes(text.toLowerCase()) ? pair.indexOf(text.toLowerCase()) : Number.NaN) }
  );
}
