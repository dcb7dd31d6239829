import { InvalidArgumentError, Option } from 'commander';
import type { Remedy } from '../engine/data/data-error.ts';
import { parseNumber } from '../engine/data/read/numbers.ts';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  DELIMITERS,
  GAP_REMEDIES,
  ROW_ORDERS,
  TIME_REMEDIES,
} from '../engine/project/data-choices.ts';
import { DATA_LIMITS } from '../engine/project/data-limits.ts';
import type { DataSettings, ReadOptions, RowRange } from '../engine/project/data-settings.ts';

export interface DataOptions
  extends ReadOptions,
    Pick<
      DataSettings,
      'timeColumn' | 'sequenceColumn' | 'testColumns' | 'testShare' | 'gaps' | 'textAsGaps' | 'unevenTimes'
    > {
  data?: string;
  testData?: string;
  trainRows?: RowRange;
  validationRows?: RowRange;
  testRows?: RowRange;
}

export const REMEDY_FLAGS: Record<Remedy, string> = {
  gaps: `--gaps ${GAP_REMEDIES.join('|')}`,
  textAsGaps: `--text-as-gaps with --gaps ${GAP_REMEDIES.join('|')}`,
  unevenTimes: `--uneven-times ${TIME_REMEDIES.join('|')}`,
  decimal: '--decimal . or --decimal ,',
  dateOrder: `--date-order ${DATE_ORDERS.join('|')}`,
};

function parseRange(text: string): RowRange {
  const [from, to] = /^(\d+)[:,](\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (from < to) return [from, to];
  throw new InvalidArgumentError('Write it as 0:500, which is rows 0 to 499.');
}

function parseLine(text: string): number {
  if (/^\d{1,6}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a line number, or 0 for no header.');
}

function parseShare(text: string): number {
  if (Number(text) > 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError('Give a number between 0 and 1, such as 0.2.');
}

function parseCodes(text: string, earlier: number[] = []): number[] {
  if (text === 'none') return [];
  const codes = [...earlier, ...text.split(',').map((code) => parseNumber(code.trim(), '.'))];
  if (codes.every(Number.isFinite) && codes.length <= DATA_LIMITS.missingCodes) return codes;
  throw new InvalidArgumentError(`Give up to ${DATA_LIMITS.missingCodes} numbers, as in -200,-9999, or none.`);
}

function parseStandIns(text: string): Record<string, string> {
  const pairs = text.split(',').map((pair) => pair.split('=').map((name) => name.trim()));
  if (pairs.every((pair) => pair.length === 2 && !pair.includes(''))) return Object.fromEntries(pairs);
  throw new InvalidArgumentError('Write it as uEst=uVal,yEst=yVal.');
}

export function dataFlags(): Option[] {
  const choosing = [
    new Option('--data <file>', "CSV, TSV, text or xlsx, also in gzip or zip (default: the project's built-in data)"),
    new Option('--time-column <name>', 'check that this column steps evenly'),
    new Option('--sequence-column <name>', 'the column that tells sequences apart'),
    new Option('--train-rows <a:b>', 'rows a to b-1, from 0 (default: what the others leave)').argParser(parseRange),
    new Option('--validation-rows <a:b>', 'default: the end of the training rows').argParser(parseRange),
    new Option('--test-rows <a:b>', 'rows kept for the final score').argParser(parseRange),
    new Option('--test-share <share>', 'draw this share of the sequences for the test set, class by class')
      .argParser(parseShare)
      .conflicts(['testRows', 'testData', 'testColumns']),
    new Option('--test-data <file>', 'take the test set from another file'),
    new Option('--test-columns <a=b,...>', 'take the test set from other columns').argParser(parseStandIns),
    new Option('--gaps <remedy>', 'what to do at blank cells').choices(GAP_REMEDIES),
    new Option('--text-as-gaps', 'treat text among numbers as blank'),
    new Option('--uneven-times <remedy>', 'what to do at repeated, unordered or uneven times').choices(TIME_REMEDIES),
  ];
  const reading = [
    new Option('--header-row <line>', 'the line of the names, from 1; 0 for none').argParser(parseLine),
    new Option('--delimiter <mark>', 'between cells').choices(DELIMITERS),
    new Option('--decimal <mark>', 'the decimal mark').choices(DECIMAL_MARKS),
    new Option('--encoding <name>', 'such as utf-8 or windows-1251'),
    new Option('--sheet <name>', 'of an xlsx workbook, or a variable of a .mat or .npz file'),
    new Option('--date-order <order>', 'for dates such as 01/02/2024').choices(DATE_ORDERS),
    new Option('--row-order <order>', 'default: reversed if the newest row comes first').choices(ROW_ORDERS),
    new Option('--missing-codes <numbers>', 'numbers that mean "no reading", such as -9999; or none').argParser(
      parseCodes,
    ),
  ];
  return [
    ...choosing.map((option) => option.helpGroup('Data:')),
    ...reading.map((option) => option.helpGroup('Reading the file (found out unless given):')),
  ];
}
