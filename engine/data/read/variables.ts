// From the named arrays of a MATLAB or NumPy file to the columns of one table.
import { groupBy, range, sum } from '../../collections.ts';
import { plural, quote, suggest, UnrollError } from '../../errors.ts';
import { checkTableSize } from '../../project/data-limits.ts';
import { type Column, type FileReport, numberColumn, textColumn } from '../table.ts';
import { countOf } from './binary.ts';

/** Its values are read only if it becomes part of the table. */
export interface Variable {
  /** Empty for the one array of an .npy file. */
  name: string;
  shape: number[];
  /** How far the index moves for one step along each axis. */
  strides: number[];
  kind: Column['kind'];
  at(index: number): number | string;
}

export interface Variables {
  variables: Variable[];
  /** What cannot be a column, each as a name and the reason. */
  unusable: string[];
}

interface Axis {
  length: number;
  stride: number;
}

/** A variable with a meaning for each of its axes. */
interface Placed {
  variable: Variable;
  sequences: Axis;
  steps: Axis;
  columns: Axis;
}

const SINGLE: Axis = { length: 1, stride: 0 };
const NAMES_SHOWN = 6;
/** A shorter vector that happens to match a matrix is more likely a value for each column than for each row. */
const SHORTEST_SIGNAL = 20;

function listed(items: string[]): string {
  const more = items.length - NAMES_SHOWN;
  return items.slice(0, NAMES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function axesOf({ shape, strides }: Variable): Axis[] {
  const all = shape.map((length, axis) => ({ length, stride: strides[axis] }));
  // Sequences of a single signal keep their last axis, since that is what tells them from a matrix.
  return all.length === 3 && shape[0] > 1 && shape[1] > 1 ? all : all.filter(({ length }) => length > 1);
}

/** `batches` are the variables with three axes, and `longest` is the length of the longest vector. */
function place(variable: Variable, batches: Axis[][], longest: number): Placed {
  const [first, second = SINGLE, third] = axesOf(variable);
  if (third) return { variable, sequences: first, steps: second, columns: third };
  const steps = batches.find(([sequences]) => sequences.length === first.length)?.[1];
  if (steps?.length === second.length) return { variable, sequences: first, steps: second, columns: SINGLE };
  if (steps) return { variable, sequences: first, steps: { length: steps.length, stride: 0 }, columns: second };
  const matches = ({ length }: Axis): boolean => length === longest && length >= SHORTEST_SIGNAL;
  const isTurned = !matches(first) && (matches(second) || second.length > first.length);
  return { variable, sequences: SINGLE, steps: isTurned ? second : first, columns: isTurned ? first : second };
}

function rowsIn({ sequences, steps }: Placed): number {
  return sequences.length * steps.length;
}

function columnsOf(placed: Placed): Column[] {
  const { variable, sequences, steps, columns } = placed;
  return range(columns.length).map((column) => {
    const name = [variable.name, columns.length > 1 || !variable.name ? column + 1 : ''].filter(Boolean).join('_');
    const cell = (row: number): number | string =>
      variable.at(
        Math.floor(row / steps.length) * sequences.stride +
          (row % steps.length) * steps.stride +
          column * columns.stride,
      );
    if (variable.kind === 'text') return textColumn(name, rowsIn(placed), (row) => String(cell(row)).trim());
    const values = new Float64Array(rowsIn(placed)).map((_, row) => Number(cell(row)));
    return { name, kind: variable.kind, values };
  });
}

/** Variables of one length make one table, which is chosen like a sheet, by the name of any of them. */
function chooseGroup(groups: Placed[][], fileName: string, chosen?: string): Placed[] {
  if (chosen === undefined) return groups[0];
  const found = groups.find((group) => group.some(({ variable }) => variable.name === chosen));
  if (found) return found;
  const names = groups.flat().map(({ variable }) => variable.name);
  const hint = suggest(chosen, names) || ` It has ${listed(names.map(quote))}.`;
  throw new UnrollError(`${quote(fileName)} has no variable ${quote(chosen)}.${hint}`);
}

function notesOnAxes(group: Placed[]): string[] {
  const named = (some: Placed[]): string => listed(some.map(({ variable }) => quote(variable.name || 'the array')));
  const [{ sequences, steps }] = group;
  if (sequences.length > 1) {
    const repeated = group.filter((placed) => placed.steps.stride === 0);
    return [
      `The axes were read as sequence, step and signal: ${plural(sequences.length, 'sequence')} of ${plural(steps.length, 'step')}.`,
      ...(repeated.length > 0 ? [`Repeated at every step of a sequence: ${named(repeated)}.`] : []),
    ];
  }
  const turned = group.filter(({ variable, columns }) => columns.length > 1 && variable.shape[0] === columns.length);
  const wide = turned.filter(({ columns }) => columns.length !== steps.length);
  return wide.length > 0 ? [`Each row of ${named(wide)} was read as a signal, with time running across.`] : [];
}

/** The text reader has no way to write infinity either, and no model could train on it. */
function blankInfinities(columns: Column[]): string[] {
  const isInfinite = (value: number): boolean => Math.abs(value) === Number.POSITIVE_INFINITY;
  const found = columns.filter(({ values }) => values.some(isInfinite));
  for (const column of found) column.values = column.values.map((value) => (isInfinite(value) ? Number.NaN : value));
  return found.length > 0
    ? [`Infinite values were read as blanks in ${listed(found.map(({ name }) => quote(name)))}.`]
    : [];
}

function withDistinctNames(columns: Column[]): Column[] {
  const taken = new Set<string>();
  return columns.map((column) => {
    let { name } = column;
    for (let copy = 2; taken.has(name); copy++) name = `${column.name} (${copy})`;
    taken.add(name);
    return { ...column, name };
  });
}

function whyUnusable(variable: Variable): string | undefined {
  const count = countOf(variable.shape);
  if (count === 0) return 'empty';
  if (count === 1) return variable.kind === 'number' ? `the single number ${variable.at(0)}` : 'a single value';
  return axesOf(variable).length > 3 ? 'more than three axes' : undefined;
}

export function tabulate(
  { variables, unusable }: Variables,
  fileName: string,
  chosen?: string,
): { columns: Column[]; report: FileReport } {
  const leftOut = [...unusable];
  const usable = variables.filter((variable) => {
    const reason = whyUnusable(variable);
    if (reason) leftOut.push(`${quote(variable.name || 'the array')} (${reason})`);
    return !reason;
  });
  if (usable.length === 0) {
    const found = leftOut.length > 0 ? `, only ${listed(leftOut)}` : '';
    throw new UnrollError(`${quote(fileName)} holds no vector or matrix of numbers${found}. Save the signals as such.`);
  }
  checkTableSize(fileName, 1, usable.length);
  const axes = usable.map(axesOf);
  const longest = Math.max(0, ...axes.map((own) => (own.length === 1 ? own[0].length : 0)));
  const batches = axes.filter((own) => own.length === 3);
  const placed = usable.map((variable) => place(variable, batches, longest));
  const groups = [...groupBy(placed, ({ sequences, steps }) => `${sequences.length} ${steps.length}`).values()];
  groups.sort((a, b) => rowsIn(b[0]) - rowsIn(a[0]));

  const group = chooseGroup(groups, fileName, chosen);
  const [first] = group;
  const rows = rowsIn(first);
  checkTableSize(fileName, rows, sum(group.map(({ columns }) => columns.length)));
  const columns = group.flatMap(columnsOf);
  if (first.sequences.length > 1) {
    const ids = new Float64Array(rows).map((_, row) => Math.floor(row / first.steps.length) + 1);
    columns.unshift(numberColumn('sequence', ids));
  }

  const others = placed
    .filter((other) => !group.includes(other))
    .map((other) => `${quote(other.variable.name)} (${plural(rowsIn(other), 'row')})`);
  const notes = [...notesOnAxes(group), ...blankInfinities(columns)];
  if (others.length > 0) notes.push(`Of another length, and so on another sheet: ${listed(others)}.`);
  if (leftOut.length > 0) notes.push(`Left out: ${listed(leftOut)}.`);
  const sheets = groups.length > 1 && { sheet: first.variable.name, sheets: groups.map(([one]) => one.variable.name) };
  const lines = new Uint32Array(rows).map((_, row) => row + 1);
  return {
    columns: withDistinctNames(columns),
    report: { lines, headerRow: 0, skipped: [], notes, decimal: '.', isBinary: true, ...sheets },
  };
}
