import { Table2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { testsElsewhere } from '../../../engine/data/ranges.ts';
import type { Table } from '../../../engine/data/table.ts';
import { plural } from '../../../engine/errors.ts';
import { SIZE_LIMIT } from '../../../engine/project/data-limits.ts';
import type { DataSettings } from '../../../engine/project/data-settings.ts';
import { useJobs } from '../../state/data/reader.ts';
import { useData } from '../../state/data/store.ts';
import { isDataLocked, useLock } from '../../state/project/lock.ts';
import { useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { type Choice, Segmented } from '../../ui/fields.tsx';
import { Empty } from '../../ui/layout.tsx';
import { ColumnsPane } from './ColumnsPane.tsx';
import styles from './data.module.css';
import { FileView, skippedLines } from './FileView.tsx';
import { PlotView } from './PlotView.tsx';
import { Problem } from './Problem.tsx';
import { SourcePane } from './SourcePane.tsx';
import { TableView } from './TableView.tsx';

type View = 'plot' | 'table' | 'file';

const SETS: Choice<'main' | 'test'>[] = [
  { value: 'main', label: 'Training data' },
  { value: 'test', label: 'Test data' },
];

/** What was left out or filled in, in a few words. */
function remarksOn({ file }: Table, { gaps, unevenTimes }: DataSettings): string {
  const skipped = file ? skippedLines(file) : 0;
  const remarks = [
    skipped > 0 && `${plural(skipped, 'line')} skipped`,
    file?.notes.length && plural(file.notes.length, 'note'),
    gaps && { interpolate: 'gaps interpolated', split: 'split at gaps' }[gaps],
    unevenTimes && { resample: 'resampled', split: 'split at uneven times', ignore: 'times unchecked' }[unevenTimes],
  ];
  return remarks.filter(Boolean).join(' · ');
}

function Preview({ main }: { main: Table }): ReactElement {
  const data = useProject(({ project }) => project.data) ?? {};
  const testTable = useData((state) => state.testTable);
  const [wantedView, setView] = useState<View>('plot');
  const [set, chooseSet] = useState<'main' | 'test'>('main');
  const hasTestData = data.testFile ? testTable !== undefined : testsElsewhere(data);
  const ofTestSet = hasTestData && set === 'test';
  const table = (ofTestSet && testTable) || main;
  const file = table === testTable || data.source?.type === 'file' ? table.file : undefined;
  const view = wantedView === 'file' && !file ? 'plot' : wantedView;
  const views: Choice<View>[] = [
    { value: 'plot', label: 'Plot' },
    { value: 'table', label: 'Table' },
    ...(file ? [{ value: 'file' as const, label: 'File' }] : []),
  ];
  const remarks = file && remarksOn(table, data);
  return (
    <div className={styles.preview}>
      <div className={styles.views}>
        <Segmented<View> label="Show the data as" value={view} choices={views} onChange={setView} />
        {hasTestData && (
          <Segmented label="Data shown" value={set} choices={SETS} onChange={(value) => chooseSet(value)} />
        )}
        {remarks && view !== 'file' && (
          <Button look="quiet" className={styles.fileButton} onClick={() => setView('file')}>
            <span className={styles.note}>{remarks}</span>
          </Button>
        )}
      </div>
      {view === 'plot' && <PlotView table={table} ofTestSet={ofTestSet} />}
      {view === 'table' && <TableView table={table} />}
      {view === 'file' && file && <FileView file={file} which={table === testTable ? 'testFile' : 'source'} />}
    </div>
  );
}

function Progress(): ReactElement | undefined {
  const job = useJobs((jobs) => jobs.at(-1));
  return (
    job && (
      <div className={styles.progress}>
        <label>
          {job.label}
          <progress value={job.fraction} />
        </label>
        <Button onClick={job.cancel}>Cancel</Button>
      </div>
    )
  );
}

export function DataPanel(): ReactElement {
  const table = useData((state) => state.table);
  const loading = useData((state) => state.loading);
  const locked = useLock(isDataLocked);
  return (
    <div className={styles.panel}>
      <fieldset className={styles.choices} disabled={locked}>
        <SourcePane />
        {table && <ColumnsPane table={table} />}
      </fieldset>
      <div className={styles.main}>
        <Problem />
        {table && <Preview main={table} />}
        {!table && !loading && (
          <Empty icon={Table2} title="Drop a file anywhere, or paste a table">
            CSV, TSV, text with spaces or xlsx, up to {SIZE_LIMIT}. It never leaves this computer.
          </Empty>
        )}
        <Progress />
      </div>
    </div>
  );
}
