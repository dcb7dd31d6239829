// Excel workbooks. Loaded only when one is opened.
import { strFromU8, strToU8, type UnzipFileInfo, zipSync } from 'fflate';
import readWorkbook, { type Sheet } from 'read-excel-file/universal';
import { sum } from '../../collections.ts';
import { quote, suggest, UnrollError } from '../../errors.ts';
import { checkFileSize } from '../../project/data-limits.ts';
import type { Grid } from './collect.ts';
import { withoutStrays } from './stray-cells.ts';
import { unzip } from './unpack.ts';

type Parts = Record<string, Uint8Array>;

const DAY_MS = 86_400_000;

/** The workbook's XML files, in the spelling and the size that the library can take. */
function partsOf(bytes: Uint8Array, fileName: string): { parts: Parts; strays: string[] } {
  const parts = unzip(bytes, fileName, ({ name }) => /\.(xml|rels)$/.test(name));
  const strays: string[] = [];
  for (const [name, content] of Object.entries(parts)) {
    if (name === 'xl/workbook.xml') {
      // XML has two spellings of true, and the library knows one.
      parts[name] = strToU8(strFromU8(content).replace(/(<[^>]*\sdate1904\s*=\s*["'])true/, (_, start) => `${start}1`));
    } else if (/<(\w+:)?worksheet[\s>]/.test(strFromU8(content.subarray(0, 2000)))) {
      const sheet = withoutStrays(strFromU8(content), fileName);
      if (sheet.strays.length > 0) parts[name] = strToU8(sheet.xml);
      strays.push(...sheet.strays);
    }
  }
  return { parts, strays };
}

async function sheetsOf(parts: Parts, fileName: string): Promise<Sheet[]> {
  try {
    return await readWorkbook(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
  } catch {
    throw new UnrollError(`${quote(fileName)} is not a readable xlsx workbook. Save it again as xlsx or CSV.`);
  }
}

/** The library floors dates to the millisecond. Without its styles, a sheet shows the exact numbers behind them. */
async function serialsOf(parts: Parts, { sheet, data }: Sheet, fileName: string): Promise<Sheet['data'] | undefined> {
  if (!data.some((row) => row.some((cell) => cell instanceof Date && cell.getUTCMilliseconds() > 0))) return undefined;
  const plain = Object.entries(parts).map(([name, content]) => {
    if (!/styles[^/]*\.xml$/.test(name)) return [name, content];
    return [
      name,
      strToU8(strFromU8(content).replace(/(<(?:\w+:)?xf\s[^>]*?numFmtId=["'])\d+/g, (_, start) => `${start}0`)),
    ];
  });
  return (await sheetsOf(Object.fromEntries(plain), fileName)).find((other) => other.sheet === sheet)?.data;
}

function cellText(cell: unknown, serial: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '').trim();
  if (typeof serial !== 'number') return cell.toISOString();
  const fraction = (serial % 1) * DAY_MS;
  const midnight = Math.round((cell.getTime() - fraction) / DAY_MS) * DAY_MS;
  // Fifteen digits of a serial number hold a time to about 0.01 ms.
  const hundredths = Math.round(
    Math.abs(fraction - Math.round(fraction)) < 0.02 ? Math.round(fraction) * 100 : fraction * 100,
  );
  const whole = new Date(midnight + Math.floor(hundredths / 100)).toISOString();
  return whole.replace('Z', `${String(hundredths % 100).padStart(2, '0')}Z`);
}

/** Without a choice, the sheet with the most rows: the others tend to be notes. */
export async function openSheet(
  bytes: Uint8Array,
  fileName: string,
  entries: UnzipFileInfo[],
  chosen?: string,
): Promise<{ grid: Grid; sheet: string; sheets: string[]; notes: string[] }> {
  checkFileSize(`${fileName}, unpacked,`, sum(entries.map(({ originalSize }) => originalSize)));
  const { parts, strays } = partsOf(bytes, fileName);
  const all = await sheetsOf(parts, fileName);
  const sheets = all.map(({ sheet }) => sheet);
  const found = all
    .toSorted((a, b) => b.data.length - a.data.length)
    .find(({ sheet }) => chosen === undefined || sheet === chosen);
  if (!found) {
    const name = chosen ?? '';
    const hint = suggest(name, sheets) || ` It has ${sheets.map(quote).join(', ')}.`;
    throw new UnrollError(`${quote(fileName)} has no sheet ${quote(name)}.${hint}`);
  }
  const serials = await serialsOf(parts, found, fileName);
  const rows = found.data.map((row, index) => {
    const cells = row.map((cell, column) => cellText(cell, serials?.[index][column]));
    return { line: index + 1, text: cells.join('\t'), cells, progress: index / found.data.length };
  });
  const notes = strays.length > 0 ? [`Left out as far from the table: ${strays.join(', ')}.`] : [];
  return { grid: { rows: () => rows, lineCount: rows.length }, sheet: found.sheet, sheets, notes };
}
