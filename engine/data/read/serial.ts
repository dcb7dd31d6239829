// Text copied from a serial monitor: a time before each line, and values that bring their own labels.
import { groupBy } from '../../collections.ts';
import type { Delimiter } from '../../project/data-choices.ts';
import type { Grid } from './collect.ts';
import { isDate } from './dates.ts';
import { FileRow, findDelimiter, isValue, rowsOf } from './records.ts';
import { isUnit } from './units.ts';

/** `14:05:00.120 -> `, `14:05:00.120 > ` or `[14:05:00.120] `. */
const STAMP = /^\s*(?:\[(\d[\d\s:./T-]{4,30})\]|(\d[\d\s:./T-]{4,30}?)\s*-?>) ?/;
const PAIR =
  /([\p{L}_][^:=,;|\t]{0,40}?)\s*[:=]\s*([+-]?\.?\d[^\s,;|]*|(?:nan|inf|ovf|true|false|on|off)\b)(?: ([^\s,;|:=]+)(?=$|[,;|\t]|\s+[^\s:=]))?/giu;
const LINES_LOOKED_AT = 600;

interface Line {
  stamp: string;
  rest: string;
}

function splitStamp(text: string): Line {
  const match = STAMP.exec(text);
  const stamp = (match?.[1] ?? match?.[2] ?? '').trim();
  return match && isDate(stamp) ? { stamp, rest: text.slice(match[0].length) } : { stamp: '', rest: text };
}

/** The labels and values of a line such as `pwm:139 temp:26.67`. None if the line holds anything else. */
function pairsIn(text: string): [string, string][] {
  const pairs: [string, string][] = [];
  let [end, between] = [0, ''];
  PAIR.lastIndex = 0;
  for (let match = PAIR.exec(text); match; match = PAIR.exec(text)) {
    const [, label, value, word] = match;
    between += text.slice(end, match.index);
    // The word after a value is its unit, or else the start of the next label.
    const hasUnit =
      word !== undefined &&
      (isUnit(word) || !/^\p{L}/u.test(word) || /^\s*($|[,;|\t])/.test(text.slice(PAIR.lastIndex)));
    if (word && !hasUnit) PAIR.lastIndex -= word.length;
    end = PAIR.lastIndex;
    pairs.push([label.trim(), hasUnit ? `${value} ${word}` : value]);
  }
  return /^[\s,;|>]*$/.test(between + text.slice(end)) ? pairs : [];
}

/** The labels that keep coming back, if most lines have one. */
function recurringLabels(lines: Line[]): string[] {
  const found = lines.map(({ rest }) => (rest.length > 5000 ? [] : pairsIn(rest).map(([label]) => label)));
  const groups = [...groupBy(found.flat(), (label) => label).values()];
  const most = Math.max(0, ...groups.map(({ length }) => length));
  const labels = groups.filter(({ length }) => length >= Math.max(2, most / 10)).map(([label]) => label);
  const labelled = found.filter((some) => some.some((label) => labels.includes(label)));
  if (labelled.length <= lines.length / 2) return [];
  // The first line is often cut short, so a full one gives the order.
  return [...new Set([...(labelled.find(({ length }) => length === labels.length) ?? []), ...labels])].filter((label) =>
    labels.includes(label),
  );
}

/** A row lasts until a label comes again, so a reading may take several lines. A line without one has no cells. */
function* labelledRows(texts: string[], labels: string[], isStamped: boolean): Generator<FileRow> {
  const names = isStamped ? ['', ...labels] : labels;
  let open: FileRow | undefined;
  for (const [index, text] of texts.entries()) {
    const { stamp, rest } = splitStamp(text);
    const pairs = pairsIn(rest).filter(([label]) => labels.includes(label));
    const row = new FileRow(index + 1, text, pairs.length > 0 ? names.map(() => '') : [], index / texts.length);
    if (pairs.length === 0) {
      yield row;
      continue;
    }
    const lastFilled = open?.cells.findLastIndex((cell) => cell !== '') ?? -1;
    if (!open || names.indexOf(pairs[0][0]) <= lastFilled) {
      if (open) yield open;
      open = row;
      if (isStamped) open.cells[0] = stamp;
    }
    for (const [label, value] of pairs) open.cells[names.indexOf(label)] = value;
  }
  if (open) yield open;
}

function* stampedRows(lines: Line[], text: string, delimiter: Delimiter): Generator<FileRow> {
  for (const { line, text: rest, cells, progress } of rowsOf(text, delimiter)) {
    yield new FileRow(line, rest, [cells.some(isValue) ? lines[line - 1].stamp : '', ...cells], progress);
  }
}

/** Nothing, unless the text is of this kind. */
export function openSerialLog(text: string, chosen?: Delimiter): { grid: Grid; notes: string[] } | undefined {
  const head = text.split('\n', LINES_LOOKED_AT).filter((line) => line.trim() !== '');
  const sample = head.map(splitStamp).filter(({ rest }) => /[\p{L}\d]/u.test(rest));
  const isStamped = sample.filter(({ stamp }) => stamp).length > sample.length / 2;
  const labels = recurringLabels(sample);
  if (!isStamped && labels.length === 0) return undefined;

  const texts = text.replace(/\n$/, '').split('\n');
  const notes = isStamped ? ['The time before each line was read as a column of its own.'] : [];
  const common = { lineCount: texts.length, isStamped, words: head[head.length >> 1].trim().split(/\s+/) };
  if (labels.length > 0) {
    const names = isStamped ? ['', ...labels] : labels;
    const grid = { ...common, names, rows: () => labelledRows(texts, labels, isStamped) };
    return { grid, notes: [...notes, 'The columns are named by the labels before their values.'] };
  }
  const lines = texts.map(splitStamp);
  const bare = lines.map(({ rest }) => rest).join('\n');
  const delimiter = chosen ?? findDelimiter(bare);
  return { grid: { ...common, delimiter, rows: () => stampedRows(lines, bare, delimiter) }, notes };
}
