/** Prints a Markdown table, ready for the docs. */
export function printTable(title: string, header: string[], rows: (string | number)[][]): void {
  const text = (cell: string | number): string => (typeof cell === 'number' ? figure(cell) : cell);
  const lines = [
    header,
    header.map((_, column) => (column === 0 ? '---' : '---:')),
    ...rows.map((row) => row.map(text)),
  ];
  console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}

export function figure(value: number): string {
  return Number.isNaN(value)
    ? 'skipped'
    : Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 6 });
}
