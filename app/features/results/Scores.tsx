import { Download, RefreshCw } from 'lucide-react';
import type { ReactElement } from 'react';
import { PARTS } from '../../../engine/data/ranges.ts';
import { findColumn } from '../../../engine/data/table.ts';
import type { OutputResult, Results } from '../../../engine/results/evaluator.ts';
import { type Summary, summarise } from '../../../engine/results/summary.ts';
import { useData } from '../../state/data/store.ts';
import { nameOf } from '../../state/project/read.ts';
import { type Judged, useResultsView } from '../../state/results/store.ts';
import { useProgress } from '../../state/training/store.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { download } from '../../ui/files.ts';
import { formatCount } from '../../ui/format.ts';
import { Notice, type Tone } from '../../ui/layout.tsx';
import { notifyError } from '../../ui/toasts.ts';
import { RANGE_LABELS } from '../training/verdict.ts';
import { AdviceList } from './AdviceList.tsx';
import { refreshResults } from './follow.ts';
import styles from './results.module.css';
import { ScoreTable } from './ScoreTable.tsx';
import { askAbout } from './worker.ts';

const TONES: Record<Summary['outcome'], Tone> = {
  better: 'success',
  'not better': 'warning',
  diverges: 'error',
  'reads the answer': 'error',
};

const SAVE = 'Predictions as CSV';

async function savePredictions({ project, splits }: Judged, { range }: Results): Promise<void> {
  const csv = await askAbout(splits, (worker) => worker.csv(project, range));
  download(`${nameOf(project)} ${range} predictions.csv`, csv, 'text/csv');
}

export function Scores(props: { results: Results; judged: Judged; output?: OutputResult }): ReactElement {
  const { results, judged, output } = props;
  const unit = useData(({ table }) => table && output && findColumn(table, output.column)?.unit);
  // Every model underfits in the middle of its run.
  const isUnderWay = useProgress(({ phase }) => phase === 'running' || phase === 'paused');
  const summary = output && summarise(results, output);
  const save = {
    icon: Download,
    className: styles.last,
    onClick: () => savePredictions(judged, results).catch(notifyError),
  };
  return (
    <>
      <div className={styles.fields}>
        <SelectField
          inline
          label="Score on"
          value={results.range}
          onChange={(range) => useResultsView.setState({ range })}
          choices={PARTS.map((value) => ({
            value,
            label: `${RANGE_LABELS[value]} range`,
            disabled: judged.splits[value].length === 0,
          }))}
        />
        {output && results.outputs.length > 1 && (
          <SelectField
            inline
            label="Output"
            value={output.column}
            onChange={(column) => useResultsView.setState({ column })}
            choices={results.outputs.map(({ column }) => column)}
          />
        )}
        {results.outputs.length > 1 ? <IconButton {...save} label={SAVE} /> : <Button {...save}>{SAVE}</Button>}
      </div>
      {summary ? (
        <>
          <ScoreTable summary={summary} unit={unit} />
          <Verdict summary={summary} isTrained={results.isTrained} step={judged.step} />
          {results.isTrained && !isUnderWay && (
            <AdviceList judged={judged} column={output.column} isBeaten={summary.outcome === 'not better'} />
          )}
          <p className={styles.note}>
            {summary.note} {judged.splits.test.length === 0 && 'There is no test range; choose one in the Data panel.'}
          </p>
        </>
      ) : (
        <Notice tone="warning">
          Nothing in this range lies past the warm-up of {results.warmup}. Widen it in the Data panel, or lower the
          warm-up.
        </Notice>
      )}
    </>
  );
}

function Verdict({ summary, isTrained, step }: { summary: Summary; isTrained: boolean; step: number }): ReactElement {
  const isRunning = useProgress(({ phase }) => phase === 'running');
  if (isRunning) {
    const update = (
      <Button icon={RefreshCw} onClick={() => void refreshResults(true)}>
        Update
      </Button>
    );
    return (
      <Notice tone="info" actions={update}>
        These are from step {formatCount(step)}. They follow when the run pauses or ends.
      </Notice>
    );
  }
  if (!isTrained)
    return <Notice tone="info">The model is not trained yet. Press Train to take on the baselines.</Notice>;
  return <Notice tone={TONES[summary.outcome]}>{summary.verdict}</Notice>;
}
