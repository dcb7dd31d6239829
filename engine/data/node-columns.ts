// Finds the columns that the input and output nodes ask for, and checks that they hold what the nodes need.
import { plural, quote, suggest, UnrollError } from '../errors.ts';
import { type Graph, type NodeOf, nodesOfType } from '../project/schema.ts';
import { DataError } from './data-error.ts';
import { type Column, cellText, findColumn, looseName, namedAsIn, placeOf, type Table } from './table.ts';

export type DataNode = NodeOf<'input' | 'output'>;

/** A node's column over all rows of a table. */
export interface NodeColumn {
  /** As the node spells it. */
  name: string;
  /** The start of a message about it. */
  subject: string;
  source: Column;
  values: Float64Array;
  isLabel: boolean;
  /** A value that is made up for a target is never kept: it would be scored as if it had been measured. */
  isTarget: boolean;
  /** Whether a blank is a gap. It is not in a target that is scored at the last step only. */
  everyStep: boolean;
}

export function dataNodes(graph: Pick<Graph, 'nodes'>): DataNode[] {
  return [...nodesOfType(graph, 'input'), ...nodesOfType(graph, 'output')];
}

/** The table under the names that the nodes use for its columns. */
export function tableFor(graph: Pick<Graph, 'nodes'>, table: Table): Table {
  return namedAsIn(
    table,
    dataNodes(graph).flatMap(({ columns }) => columns),
  );
}

/** `user` is who needs it, as in `Node "u"`. */
export function requireColumn(table: Table, name: string, user: string): Column {
  const column = findColumn(table, name);
  if (!column) {
    const names = table.columns.map((other) => other.name);
    const list = `${names.slice(0, 12).map(quote).join(', ')}${names.length > 12 ? ', …' : ''}`;
    const problem = `${user} needs column ${quote(name)}, but ${quote(table.name)} has ${list}.${suggest(name, names)}`;
    throw new UnrollError([problem, ...(table.file?.notes ?? [])].join(' '));
  }
  if (column.doubt) {
    const { about, row, text } = column.doubt;
    const question =
      about === 'decimal' ? 'Say which mark is the decimal one.' : 'Say whether day or month comes first.';
    const place = `${quote(text)} on ${placeOf(table, row)}`;
    throw new DataError(`Column ${quote(column.name)} can be read in two ways, as in ${place}. ${question}`, about);
  }
  return column;
}

function positionsInClasses(table: Table, column: Column, classes: string[], subject: string): Float64Array {
  const exact = new Map(classes.map((label, position) => [label, position]));
  const positionOf = (label: string): number =>
    exact.get(label) ??
    classes.findIndex((other) =>
      column.kind === 'number' ? Number.parseFloat(other) === Number(label) : looseName(other) === looseName(label),
    );
  const loose = new Map(classes.map((label, position) => [looseName(label), position]));
  const spelledAs = (text?: string): number | undefined => (text ? loose.get(looseName(text)) : undefined);
  const known = new Map<number | string, number>();
  const unreadable = new Set(column.unreadable?.rows);
  return column.values.map((value, row) => {
    if (Number.isNaN(value) && !unreadable.has(row)) return value;
    const key = Number.isNaN(value) ? cellText(column, row) : value;
    const position = known.get(key) ?? spelledAs(column.spellings?.get(value)) ?? positionOf(cellText(column, row));
    if (position < 0) {
      const label = `${quote(cellText(column, row))} on ${placeOf(table, row)}`;
      throw new UnrollError(`${subject} has ${label}, which is not one of the node's classes.`);
    }
    known.set(key, position);
    return position;
  });
}

/** A node whose id is empty is on no canvas, so messages name only the column. */
export function nodeColumn(table: Table, node: DataNode, name: string, storedAs = name): NodeColumn {
  const user = node.id && `Node ${quote(node.id)}`;
  const source = requireColumn(table, storedAs, user || 'The model');
  const subject = `${user ? `${user}: column` : 'Column'} ${quote(source.name)}`;
  if (!node.classes && source.kind !== 'number') {
    const first = (source.labels ?? []).findIndex((label) => Number.isNaN(Number(label)));
    const row = source.labels ? source.values.indexOf(first) : source.values.findIndex(Number.isFinite);
    const example = `${quote(cellText(source, row))} on ${placeOf(table, row)}`;
    throw new UnrollError(`${subject} has ${example}, which is not a number. Choose a column of numbers.`);
  }
  const values = node.classes ? positionsInClasses(table, source, node.classes, subject) : source.values;
  const everyStep = node.type === 'input' || node.scored !== 'last';
  return {
    name,
    subject,
    source,
    values,
    isLabel: node.classes !== undefined,
    isTarget: node.type === 'output',
    everyStep,
  };
}

/** Each column once. Inputs come first, and so win, since they are the stricter about blanks. */
export function distinctColumns(columns: NodeColumn[]): NodeColumn[] {
  const byName = new Map<string, NodeColumn>();
  for (const column of columns) {
    const first = byName.get(column.name) ?? column;
    byName.set(column.name, { ...first, isTarget: first.isTarget || column.isTarget });
  }
  return [...byName.values()];
}

/** Refuses text among the numbers, in the rows that are used. */
export function checkReadable(table: Table, column: NodeColumn, isUsed: (row: number) => boolean): void {
  const rows = column.isLabel ? undefined : column.source.unreadable?.rows.filter(isUsed);
  if (!rows?.length) return;
  const cell = `${quote(cellText(column.source, rows[0]))} on ${placeOf(table, rows[0])}`;
  const others = rows.length > 1 ? `, and ${plural(rows.length - 1, 'more such cell')}` : '';
  const message = `${column.subject} has ${cell}, which is not a number${others}. Correct it, or treat text as gaps.`;
  throw new DataError(message, 'textAsGaps');
}
