import type { ReactElement } from 'react';
import { sum } from '../../../engine/collections.ts';
import { parseNumber } from '../../../engine/data/read/numbers.ts';
import type { FileReport } from '../../../engine/data/table.ts';
import { plural } from '../../../engine/errors.ts';
import type { Delimiter } from '../../../engine/project/data-choices.ts';
import { DATA_LIMITS } from '../../../engine/project/data-limits.ts';
import type { ReadOptions } from '../../../engine/project/data-settings.ts';
import { useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { CheckField, type Choice, NumberField, SelectField, TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/layout.tsx';
import { changeData, changeReading } from './actions.ts';
import styles from './data.module.css';
import { DATE_CHOICES, DECIMAL_CHOICES, GAP_CHOICES, ORDER_CHOICES, TIME_CHOICES } from './remedies.ts';

const DELIMITER_CHOICES: Choice<Delimiter>[] = [
  { value: ',', label: 'Comma' },
  { value: ';', label: 'Semicolon' },
  { value: 'tab', label: 'Tab' },
  { value: '|', label: 'Bar' },
  { value: 'space', label: 'Spaces' },
];
const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1250',
  'windows-1251',
  'windows-1252',
  'windows-1253',
  'windows-1254',
  'macintosh',
  'gbk',
  'big5',
  'shift_jis',
  'euc-kr',
];
const ASK = { value: '', label: 'Ask me' } as const;
const MOST_LISTED = 200;

export function skippedLines({ skipped }: FileReport): number {
  return sum(skipped.map(({ count }) => count));
}

function codesIn(text: string): number[] {
  return (text.match(/[^\s,;]+/g) ?? []).map((code) => parseNumber(code, '.'));
}

function checkCodes(text: string): string | undefined {
  const codes = codesIn(text);
  if (codes.every(Number.isFinite) && codes.length <= DATA_LIMITS.missingCodes) return undefined;
  return `Give up to ${DATA_LIMITS.missingCodes} numbers, as in -200, -9999.`;
}

interface FileViewProps {
  file: FileReport;
  which: 'source' | 'testFile';
}

function ReadingFields({ file, which }: FileViewProps): ReactElement {
  const { data = {} } = useProject((state) => state.project);
  const saved = data[which];
  const { dateOrder, rowOrder, missingCodes } = (saved && 'reading' in saved && saved.reading) || {};
  const read = (changes: ReadOptions): void => void changeReading(which, changes);
  return (
    <div className={styles.reading}>
      {!file.isBinary && (
        <NumberField
          label="Header line"
          hint="0 if there is no header"
          whole
          min={0}
          max={DATA_LIMITS.rows}
          value={file.headerRow}
          onChange={(headerRow) => read({ headerRow })}
        />
      )}
      {file.sheet !== undefined && (
        <SelectField
          label="Sheet"
          value={file.sheet}
          choices={file.sheets ?? []}
          onChange={(sheet) => read({ sheet, headerRow: undefined })}
        />
      )}
      {file.delimiter && (
        <SelectField
          label="Separator"
          value={file.delimiter}
          choices={DELIMITER_CHOICES}
          onChange={(delimiter) => read({ delimiter })}
        />
      )}
      {!file.isBinary && (
        <SelectField
          label="Decimal mark"
          value={file.decimal}
          choices={DECIMAL_CHOICES}
          onChange={(decimal) => read({ decimal })}
        />
      )}
      {file.encoding && (
        <SelectField
          label="Encoding"
          value={file.encoding}
          choices={[...new Set([...ENCODINGS, file.encoding])]}
          onChange={(encoding) => read({ encoding })}
        />
      )}
      {!file.isBinary && (
        <SelectField
          label="Unclear dates"
          value={dateOrder ?? ''}
          choices={[ASK, ...DATE_CHOICES]}
          onChange={(order) => read({ dateOrder: order || undefined })}
        />
      )}
      <SelectField
        label="Row order"
        value={rowOrder ?? ''}
        choices={[{ value: '', label: 'Oldest first' }, ...ORDER_CHOICES]}
        onChange={(order) => read({ rowOrder: order || undefined })}
      />
      <TextField
        label="Missing codes"
        placeholder="such as -9999"
        value={missingCodes?.join(', ') ?? ''}
        check={checkCodes}
        onChange={(text) => read({ missingCodes: text.trim() ? codesIn(text) : undefined })}
      />
      <SelectField
        label="Gaps"
        value={data.gaps ?? ''}
        choices={[ASK, ...GAP_CHOICES]}
        onChange={(gaps) => changeData({ gaps: gaps || undefined })}
      />
      <SelectField
        label="Uneven times"
        value={data.unevenTimes ?? ''}
        choices={[ASK, ...TIME_CHOICES]}
        onChange={(remedy) => changeData({ unevenTimes: remedy || undefined })}
      />
      <CheckField
        label="Text among numbers is a gap"
        value={data.textAsGaps ?? false}
        onChange={(on) => changeData({ textAsGaps: on || undefined })}
      />
    </div>
  );
}

/** How the file was read, every line that was left out, and the means to read it differently. */
export function FileView({ file, which }: FileViewProps): ReactElement {
  const account = [
    plural(file.lines.length, 'data row'),
    file.headerRow ? `the header on line ${file.headerRow}` : 'no header',
    `${plural(skippedLines(file), 'line')} skipped`,
  ];
  return (
    <div className={styles.fileView}>
      <ReadingFields file={file} which={which} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard needs it to scroll */}
      <section className={styles.skipped} aria-label="Skipped lines" tabIndex={0}>
        <p>{file.isBinary ? account[0] : account.join(', ')}.</p>
        {file.notes.map((note) => (
          <Notice key={note} tone="info">
            {note}
          </Notice>
        ))}
        <ul>
          {file.skipped.slice(0, MOST_LISTED).map(({ line, count, reason, text }) => (
            <li key={line}>
              <span className="muted">
                {count > 1 ? `${line}–${line + count - 1}` : line} · {reason}
              </span>
              <code title={text}>{text}</code>
              {reason !== 'empty' && line < Math.min(file.lines[0], file.lines[file.lines.length - 1]) && (
                <Button
                  look="quiet"
                  aria-label={`Use line ${line} as header`}
                  onClick={() => changeReading(which, { headerRow: line })}
                >
                  Use as header
                </Button>
              )}
            </li>
          ))}
        </ul>
        {file.skipped.length > MOST_LISTED && (
          <p className={styles.note}>And {plural(file.skipped.length - MOST_LISTED, 'more place')}.</p>
        )}
      </section>
    </div>
  );
}
