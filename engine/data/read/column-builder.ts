// Gathers one column cell by cell, and decides at the end whether it holds numbers, dates or text.
import { quote } from '../../errors.ts';
import type { DateOrder, DecimalMark } from '../../project/data-choices.ts';
import { type Column, numberColumn, textColumn } from '../table.ts';
import { findDateOrder, hasDottedClocks, isDate, parseDate } from './dates.ts';
import { isMissing, parseNumber, readsEitherWay } from './numbers.ts';
import { type QuantityReader, quantityReader, splitQuantity, switchReader } from './quantities.ts';

/** How many unreadable cells keep their text. */
const EXAMPLES = 1000;
/** How many cells decide what a column's unit is. */
const CELLS_LOOKED_AT = 2000;

export class ColumnBuilder {
  /** How a cell that is more than a bare number was read, once the column is finished. */
  example?: string;
  private readonly values: Float64Array;
  private readonly decimal: DecimalMark;
  private readonly trustsGroups: boolean;
  private length = 0;
  private numberCount = 0;
  private doubt: Column['doubt'];
  private groupsAreProven = false;
  /** The cells that are neither numbers nor empty, and their rows. */
  private readonly texts: string[] = [];
  private readonly textRows: number[] = [];

  constructor(capacity: number, decimal: DecimalMark, trustsGroups: boolean) {
    this.values = new Float64Array(capacity);
    this.decimal = decimal;
    this.trustsGroups = trustsGroups;
  }

  get isEmpty(): boolean {
    return this.numberCount + this.texts.length === 0;
  }

  add(text: string): void {
    const row = this.length++;
    const value = parseNumber(text, this.decimal);
    this.values[row] = value;
    if (!Number.isNaN(value)) {
      this.numberCount++;
      if (!this.trustsGroups && text.includes(this.decimal === '.' ? ',' : '.')) this.weigh(text, row);
    } else if (text !== '') {
      this.texts.push(text);
      this.textRows.push(row);
    }
  }

  /** 1,234 is never taken for thousands on a guess, but 1,234.5 in the same column settles it. */
  private weigh(text: string, row: number): void {
    if (readsEitherWay(text)) this.doubt ??= { about: 'decimal', row, text };
    else this.groupsAreProven = true;
  }

  finish(name: string, dateOrder?: DateOrder): Column {
    const values = this.values.subarray(0, this.length);
    const words = this.texts.filter((text) => !isMissing(text));
    const amongNumbers = words.length <= this.numberCount;
    if (!amongNumbers) {
      if (hasDottedClocks(words))
        for (const [at, text] of this.texts.entries()) this.texts[at] = text.replaceAll('.', ':');
      const head = this.texts.filter((text) => !isMissing(text)).slice(0, 100);
      if (head.filter(isDate).length > head.length / 2) return this.asDates(name, values, dateOrder);
    }
    const stride = Math.ceil(words.length / CELLS_LOOKED_AT);
    const some = words.filter((_, index) => index % stride === 0);
    const switches = amongNumbers ? undefined : switchReader(words);
    const reader = switches ?? quantityReader(some, name, this.decimal, amongNumbers);
    if (reader) {
      const spellings = this.convert(name, reader);
      const column = { ...this.asNumbers(name, values), unit: reader.unit, spellings };
      // Under such a name, True and False are classes first of all.
      const labels = [0, 1].flatMap((value) => spellings?.get(value) ?? []);
      return switches && labels.length === 2 && /^(label|class)/i.test(name) ? { ...column, labels } : column;
    }
    if (amongNumbers) return this.asNumbers(name, values);
    let next = 0;
    return textColumn(name, this.length, (row) => {
      if (this.textRows[next] === row) return this.texts[next++];
      return Number.isNaN(values[row]) ? '' : String(values[row]);
    });
  }

  private asNumbers(name: string, values: Float64Array): Column {
    const doubt = this.groupsAreProven ? undefined : this.doubt;
    return { ...numberColumn(name, values), unreadable: this.unreadable(), doubt };
  }

  /** Turns the texts into numbers, and returns how each was written if they are few enough to be classes. */
  private convert(name: string, { read }: QuantityReader): Column['spellings'] {
    const spellings = new Map<number, string>();
    for (const [index, row] of this.textRows.entries()) {
      const text = this.texts[index];
      const value = read(text);
      if (Number.isNaN(value)) continue;
      this.values[row] = value;
      this.example ??= `${quote(text)} in ${quote(name)} is ${value}`;
      if (spellings.size <= EXAMPLES) spellings.set(value, text);
      const digits = this.trustsGroups ? undefined : splitQuantity(text)?.digits;
      if (digits?.includes(this.decimal === '.' ? ',' : '.')) this.weigh(digits, row);
    }
    return spellings.size <= EXAMPLES ? spellings : undefined;
  }

  private asDates(name: string, values: Float64Array, chosen?: DateOrder): Column {
    const { order, doubtful } = chosen ? { order: chosen, doubtful: undefined } : findDateOrder(this.texts);
    values.fill(Number.NaN);
    for (const [index, row] of this.textRows.entries()) values[row] = parseDate(this.texts[index], order);
    const column: Column = { name, kind: 'date', values, unreadable: this.unreadable() };
    if (doubtful === undefined) return column;
    return { ...column, doubt: { about: 'dateOrder', row: this.textRows[doubtful], text: this.texts[doubtful] } };
  }

  private unreadable(): Column['unreadable'] {
    const rows: number[] = [];
    const texts: string[] = [];
    for (const [index, row] of this.textRows.entries()) {
      if (!Number.isNaN(this.values[row]) || isMissing(this.texts[index])) continue;
      if (rows.push(row) <= EXAMPLES) texts.push(this.texts[index]);
    }
    return rows.length > 0 ? { rows: Uint32Array.from(rows), texts } : undefined;
  }
}
