import type { ReactElement } from 'react';
import type { Remedy } from '../../engine/data/data-error.ts';
import type { ReadOptions } from '../../engine/data/settings.ts';
import type { Project } from '../../engine/project/schema.ts';
import { useProject } from '../project/store.ts';
import { Button } from '../ui/Button.tsx';
import type { Choice } from '../ui/fields.tsx';
import { Notice } from '../ui/layout.tsx';
import { changeData, changeReading, loadTestFile, pickData, taskOf, tryEdit } from './actions.ts';
import { nodesFit, withGuessedColumns, withTask } from './edits.ts';
import { DATE_CHOICES, DECIMAL_CHOICES, GAP_CHOICES, TIME_CHOICES } from './remedies.ts';
import { fileOf, retry, useData } from './store.ts';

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

/** What keeps the data from being used, with the ways out. */
export function Problem(): ReactElement | undefined {
  const project = useProject((state) => state.project);
  const data = useData();
  if (data.loading || !project.data?.source) return undefined;
  const fixes = fixesFor(project, data);
  if (!data.problem && fixes.length === 0) return undefined;
  const buttons = fixes.map(({ label, run }) => (
    <Button key={label} onClick={run}>
      {label}
    </Button>
  ));
  return (
    <Notice tone="warning" actions={buttons.length > 0 && buttons}>
      {data.problem ?? 'An input or output node has no column yet. Tick one in the list.'}
    </Notice>
  );
}
