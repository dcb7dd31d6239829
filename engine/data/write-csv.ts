/** A spreadsheet runs a cell that begins like this, even in quotes. A leading apostrophe keeps it as text. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;
const PLAIN_NUMBER = /^[+-]?\d+(\.\d+)?$/;

function field(value: string | number): string {
  if (typeof value === 'number') return Number.isNaN(value) ? '' : String(value);
  const text = FORMULA.test(value) && !PLAIN_NUMBER.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV from a header and columns of equal length. Numbers read back exactly, and NaN becomes a blank. */
export function writeCsv(names: readonly string[], columns: readonly ArrayLike<string | number>[]): string {
  const lines = [names.map(field).join(',')];
  const rowCount = columns[0]?.length ?? 0;
  for (let row = 0; row < rowCount; row++) lines.push(columns.map((column) => field(column[row])).join(','));
  return `${lines.join('\n')}\n`;
}
