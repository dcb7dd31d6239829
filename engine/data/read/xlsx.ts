// Excel workbooks. Loaded only when one is opened.
import { unzipSync } from 'fflate';
import readWorkbook, { type Sheet } from 'read-excel-file/universal';
import { quote, suggest, UnrollError } from '../../errors.ts';
import { checkFileSize } from '../limits.ts';
import type { Grid } from './collect.ts';

async function sheetsOf(bytes: Uint8Array, fileName: string): Promise<Sheet[]> {
  try {
    let unpacked = 0;
    const measure = ({ originalSize }: { originalSize: number }): boolean => {
      unpacked += originalSize;
      return false;
    };
    unzipSync(bytes, { filter: measure });
    checkFileSize(`${fileName}, unpacked,`, unpacked);
    return await readWorkbook(new Uint8Array(bytes).buffer);
  } catch (error) {
    if (error instanceof UnrollError) throw error;
    throw new UnrollError(`${quote(fileName)} is not a readable xlsx workbook. Save it again as xlsx or CSV.`);
  }
}

function cellText(cell: unknown): string {
  return cell instanceof Date ? cell.toISOString() : String(cell ?? '').trim();
}

/** Without a choice, the sheet with the most rows: the others tend to be notes. */
export async function openSheet(
  bytes: Uint8Array,
  fileName: string,
  chosen?: string,
): Promise<{ grid: Grid; sheet: string; sheets: string[] }> {
  const all = await sheetsOf(bytes, fileName);
  const sheets = all.map(({ sheet }) => sheet);
  const found = all
    .toSorted((a, b) => b.data.length - a.data.length)
    .find(({ sheet }) => chosen === undefined || sheet === chosen);
  if (!found) {
    const name = chosen ?? '';
    const hint = suggest(name, sheets) || ` It has ${sheets.map(quote).join(', ')}.`;
    throw new UnrollError(`${quote(fileName)} has no sheet ${quote(name)}.${hint}`);
  }
  const rows = found.data.map((row, index) => {
    const cells = row.map(cellText);
    return { line: index + 1, text: cells.join('\t'), cells, progress: index / found.data.length };
  });
  return { grid: { rows: () => rows, lineCount: rows.length }, sheet: found.sheet, sheets };
}
