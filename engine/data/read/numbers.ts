// Numbers as instruments and spreadsheets spell them.
import type { DecimalMark } from '../../project/data-choices.ts';

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const SPELLED = {
  '.': /^([+-]?)(\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+)(?:\.(\d*))?(?:[ed]([+-]?\d+))?$/i,
  ',': /^([+-]?)(\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,(\d+))?(?:[ed]([+-]?\d+))?$/i,
};
const FULL_WIDTH = /[\uff0b-\uff19]+/g;
const MISSING = /^(|[+-]?nan|n\/?a|#n\/a|null|none|nil|missing|[-–—?.]|--+)$/i;
/** A thousand and a bit, or one and a bit. */
const EITHER_WAY = /^[+\-−]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The model computes in float32. */
const LARGEST = 3.4e38;

/** NaN unless the whole text is one number of a usable size. */
export function parseNumber(text: string, decimal: DecimalMark): number {
  const value = decimal === '.' && PLAIN.test(text) ? Number(text) : parseSpelled(text, decimal);
  return Math.abs(value) <= LARGEST ? value : Number.NaN;
}

function parseSpelled(text: string, decimal: DecimalMark): number {
  const match = SPELLED[decimal].exec(text.replace(/[−–]/g, '-').replace(FULL_WIDTH, (part) => part.normalize('NFKC')));
  if (!match) return Number.NaN;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  return Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}e${exponent}`);
}

export function isNumber(text: string): boolean {
  return !Number.isNaN(parseNumber(text, '.')) || !Number.isNaN(parseNumber(text, ','));
}

/** Whether a cell says "no value". */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

export function readsEitherWay(text: string): boolean {
  return EITHER_WAY.test(text);
}

/** The mark that most of the cells need, if any of them can be read in only one way. */
export function provenDecimal(cells: string[]): DecimalMark | undefined {
  const failures = (mark: DecimalMark): number =>
    numbers.filter((cell) => Number.isNaN(parseNumber(cell, mark))).length;
  const numbers = cells.filter(isNumber);
  const lead = failures(',') - failures('.');
  if (lead === 0) return undefined;
  return lead > 0 ? '.' : ',';
}
