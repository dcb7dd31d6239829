// Gathers one column cell by cell, and decides at the end whether it holds numbers, dates or text.
import type { DateOrder, DecimalMark } from '../choices.ts';
import { type Column, numberColumn, textColumn } from '../table.ts';
import { findDateOrder, isDate, parseDate } from './dates.ts';
import { isMissing, parseNumber, readsEitherWay } from './numbers.ts';

/** How many unreadable cells keep their text. */
const EXAMPLES = 1000;

export class ColumnBuilder {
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
    if (words.length <= this.numberCount) {
      const doubt = this.groupsAreProven ? undefined : this.doubt;
      return { ...numberColumn(name, values), unreadable: this.unreadable(), doubt };
    }
    const head = words.slice(0, 100);
    if (head.filter(isDate).length > head.length / 2) return this.asDates(name, values, dateOrder);
    let next = 0;
    return textColumn(name, this.length, (row) => {
      if (this.textRows[next] === row) return this.texts[next++];
      return Number.isNaN(values[row]) ? '' : String(values[row]);
    });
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
