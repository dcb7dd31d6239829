import { type ReactElement, useMemo } from 'react';
import { constantTargetWarning } from '../../../engine/data/constants.ts';
import type { Remedy } from '../../../engine/data/data-error.ts';
import type { Splits } from '../../../engine/data/series.ts';
import type { Table } from '../../../engine/data/table.ts';
import { resamplingWarning } from '../../../engine/data/times.ts';
import { nodesFit, withGuessedColumns, withTask } from '../../../engine/edits/data.ts';
import type { DataSettings, ReadOptions } from '../../../engine/project/data-settings.ts';
import { nodesOfType, type Project } from '../../../engine/project/schema.ts';
import { fileOf, retry, useData } from '../../state/data/store.ts';
import { useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import type { Choice } from '../../ui/fields.tsx';
import { Notice } from '../../ui/layout.tsx';
import { changeData, changeReading, loadTestFile, pickData, taskOf, tryEdit } from './actions.ts';
import { DATE_CHOICES, DECIMAL_CHOICES, GAP_CHOICES, TIME_CHOICES } from './remedies.ts';

interface Fix {
  label: string;
  run(): unknown;
}

function each<Value extends string>(choices: Choice<Value>[], apply: (value: Value) => unknown): Fix[] {
  return choices.map(({ value, label }) => ({ label, run: () => apply(value) }));
}

/** Settles a doubt in whichever file has it. */
function reread(changes: ReadOptions): Promise<boolean> {
  const inMain = useData.getState().table?.columns.some(({ doubt }) => doubt && doubt.about in changes);
  return changeReading(inMain ? 'source' : 'testFile', changes);
}

const REMEDIES: Record<Remedy, Fix[]> = {
  gaps: each(GAP_CHOICES, (gaps) => changeData({ gaps })),
  textAsGaps: each(GAP_CHOICES, (gaps) => changeData({ gaps, textAsGaps: true })),
  unevenTimes: each(TIME_CHOICES, (unevenTimes) => changeData({ unevenTimes })),
  decimal: each(DECIMAL_CHOICES, (decimal) => reread({ decimal })),
  dateOrder: each(DATE_CHOICES, (dateOrder) => reread({ dateOrder })),
};

export function RemedyButtons({ remedy, onSettled }: { remedy: Remedy; onSettled(): void }): ReactElement[] {
  return REMEDIES[remedy].map(({ label, run }) => (
    <Button key={label} onClick={() => Promise.resolve(run()).then(onSettled)}>
      {label}
    </Button>
  ));
}

function fixesFor(project: Project, { remedy, table, testTable }: ReturnType<typeof useData.getState>): Fix[] {
  const { source, testFile } = project.data ?? {};
  if (remedy) return REMEDIES[remedy];
  if (!source) return [];
  if (source.type === 'file' && !fileOf(source)) return [{ label: 'Find the file', run: () => pickData() }];
  if (!table) return [{ label: 'Try again', run: retry }];
  if (testFile && !testTable) return [{ label: 'Find the test file', run: () => pickData(loadTestFile) }];
  if (nodesFit(project, table)) return [];
  const choose = (now: Project): Project =>
    source.type === 'file' ? withGuessedColumns(now, table) : withTask(now, taskOf(source));
  return [{ label: 'Choose columns for me', run: () => tryEdit(choose) }];
}

interface Warning {
  text: string;
  fixes: Fix[];
}

function codeWarning(table: Table | undefined, which: 'source' | 'testFile', data: DataSettings): Warning | undefined {
  const saved = data[which];
  const suspect = table?.file?.suspectCodes?.[0];
  if (!suspect || !saved || !('name' in saved)) return undefined;
  const declared = saved.reading?.missingCodes ?? [];
  const declare = (missingCodes: number[]) => () => changeReading(which, { missingCodes });
  const fixes = [{ label: `Read ${suspect.code} as blank`, run: declare([...declared, suspect.code]) }];
  if (declared.length === 0) fixes.push({ label: 'It is a reading', run: declare([]) });
  return { text: suspect.warning, fixes };
}

/** What does not stop training, but may spoil it. */
function warningFor(data: DataSettings, table: Table, testTable?: Table): Warning | undefined {
  const harm = resamplingWarning(table, data);
  if (harm)
    return { text: harm, fixes: [{ label: 'Do not resample', run: () => changeData({ unevenTimes: undefined }) }] };
  return codeWarning(table, 'source', data) ?? codeWarning(testTable, 'testFile', data);
}

function targetWarning(project: Project, { train }: Splits): Warning | undefined {
  const warnings = nodesOfType(project, 'output').map(({ columns, classes }) =>
    constantTargetWarning(train, columns, classes),
  );
  const text = warnings.find((warning) => warning !== undefined);
  return text === undefined ? undefined : { text: `${text} Tick another target, or load another file.`, fixes: [] };
}

function WarningNotice({ text, fixes }: Warning): ReactElement {
  const buttons = fixes.map(({ label, run }) => (
    <Button key={label} onClick={run}>
      {label}
    </Button>
  ));
  return (
    <Notice tone="warning" actions={buttons.length > 0 && buttons}>
      {text}
    </Notice>
  );
}

/** What keeps the data from being used, or else what may be wrong with it, with the ways out. */
export function Problem(): ReactElement | undefined {
  const project = useProject((state) => state.project);
  const data = useData();
  const { splits, table, testTable } = data;
  const warning = useMemo(
    () => splits && table && warningFor(project.data ?? {}, table, testTable),
    [project.data, splits, table, testTable],
  );
  if (data.loading || !project.data?.source) return undefined;
  const fixes = fixesFor(project, data);
  if (!data.problem && fixes.length === 0) {
    const shown = warning ?? (splits && targetWarning(project, splits));
    return shown && <WarningNotice {...shown} />;
  }
  const text = data.problem ?? 'An input or output node has no column yet. Tick one in the list.';
  return <WarningNotice text={text} fixes={fixes} />;
}
