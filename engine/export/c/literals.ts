// Numbers and constant arrays as C writes them.
import { range } from '../../collections.ts';
import { shortest } from '../../model/weights.ts';

const NUMBERS_ON_A_LINE = 8;

/** Rounded to a float here, since a compiler warns of a constant that is too large or too small for one. */
export function float(value: number): string {
  const rounded = shortest(Math.fround(value));
  if (Number.isNaN(rounded)) return 'NAN';
  if (!Number.isFinite(rounded)) return rounded > 0 ? 'INFINITY' : '-INFINITY';
  return `${String(rounded).replace(/^-?\d+$/, '$&.0')}f`;
}

/** Each row starts on a new line. C has no empty arrays, so one without numbers gets a zero. */
export function floatArray(declaration: string, rows: number[][]): string[] {
  const all = rows.flat();
  if (all.length <= NUMBERS_ON_A_LINE) return [`${declaration} = {${all.map(float).join(', ') || float(0)}};`];
  const lines = (rows[0].length > 1 ? rows : [all]).flatMap((row) =>
    range(Math.ceil(row.length / NUMBERS_ON_A_LINE)).map((line) =>
      row.slice(line * NUMBERS_ON_A_LINE, (line + 1) * NUMBERS_ON_A_LINE),
    ),
  );
  return [`${declaration} = {`, ...lines.map((line) => `  ${line.map(float).join(', ')},`), '};'];
}
