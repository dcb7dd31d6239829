import { Download, FileUp, Hourglass, TrendingUp, X } from 'lucide-react';
import { type ReactElement, useCallback, useMemo, useState } from 'react';
import type { Splits } from '../../../engine/data/series.ts';
import type { Column, Table } from '../../../engine/data/table.ts';
import { messageOf } from '../../../engine/errors.ts';
import { nodesOfType } from '../../../engine/project/schema.ts';
import { type Forecast, LONGEST_HORIZON } from '../../../engine/results/forecast.ts';
import { forecastCsv, futureInputs, inputsFrom } from '../../../engine/results/forecast-files.ts';
import { forecastTimes } from '../../../engine/results/forecast-times.ts';
import type { Paths } from '../../../engine/results/look-ahead.ts';
import { Cancelled, readFileTable } from '../../state/data/reader.ts';
import { useData } from '../../state/data/store.ts';
import { nameOf } from '../../state/project/read.ts';
import type { Judged } from '../../state/results/store.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField } from '../../ui/fields.tsx';
import { download, pickFile } from '../../ui/files.ts';
import { Empty, Notice } from '../../ui/layout.tsx';
import { notifyError } from '../../ui/toasts.ts';
import { contentOf, DATA_ENDINGS } from '../data/files.ts';
import { RANGE_LABELS } from '../training/verdict.ts';
import { ForecastChart } from './ForecastChart.tsx';
import styles from './results.module.css';
import { useAnswer } from './useAnswer.ts';
import type { Question } from './worker.ts';

const USUAL_HORIZON = 50;

async function pickTable(): Promise<Table | undefined> {
  try {
    const chosen = await pickFile(DATA_ENDINGS);
    return chosen && (await readFileTable(await contentOf(chosen)));
  } catch (error) {
    if (!(error instanceof Cancelled)) notifyError(error);
    return undefined;
  }
}

export function ForecastView(props: { judged: Judged; range: keyof Splits; column: string }): ReactElement {
  const { judged, range, column } = props;
  const { project, splits } = judged;
  const [wantedHorizon, setHorizon] = useState<number>();
  const [futureTable, setFutureTable] = useState<Table>();
  const horizon = wantedHorizon ?? Math.min(project.forecast?.horizon ?? USUAL_HORIZON, LONGEST_HORIZON);
  const table = useData((data) => (range === 'test' && data.testTable) || data.table);
  const last = splits[range].at(-1);
  const timesOf = useCallback(
    (steps: number, recent?: number): Column | undefined =>
      table && last && forecastTimes(table, project.data ?? {}, last, steps, recent),
    [table, last, project.data],
  );

  const { future, refusal } = useMemo((): { future?: Paths; refusal?: string } => {
    try {
      if (futureTable) return { future: futureInputs(project, futureTable, timesOf(1)) };
      const { sequenceColumn, unevenTimes } = project.data ?? {};
      if (!project.forecast || !table || !last || sequenceColumn !== undefined || unevenTimes === 'resample') return {};
      return { future: inputsFrom(project, table, last.start + last.length) };
    } catch (error) {
      return { refusal: messageOf(error) };
    }
  }, [project, futureTable, table, last, timesOf]);
  const { answer, problem } = useAnswer(
    splits,
    useCallback<Question<Forecast>>(
      (worker) => worker.forecast(project, horizon, range, future),
      [project, horizon, range, future],
    ),
  );
  const shown = answer?.columns.find(({ name }) => name === column);
  const times = useMemo(() => shown && timesOf(shown.values.length, shown.recent.length), [shown, timesOf]);

  const futureButton = futureTable ? (
    <Button icon={X} onClick={() => setFutureTable(undefined)}>
      Forget future inputs
    </Button>
  ) : (
    <Button icon={FileUp} onClick={() => pickTable().then(setFutureTable)}>
      Give future inputs
    </Button>
  );
  if (problem) {
    return (
      <Empty icon={TrendingUp} title="This model cannot forecast">
        {refusal ?? problem}
        {nodesOfType(project, 'input').length > 0 && futureButton}
      </Empty>
    );
  }
  if (!answer || !shown) return <Empty icon={Hourglass} title="Forecasting…" />;
  const save = (): void =>
    download(`${nameOf(project)} forecast.csv`, forecastCsv(answer, timesOf(shown.values.length)), 'text/csv');
  return (
    <>
      <div className={styles.fields}>
        <NumberField
          inline
          whole
          label="Horizon"
          hint="How many timesteps to predict past the end"
          value={horizon}
          min={1}
          max={LONGEST_HORIZON}
          onChange={setHorizon}
        />
        <Button icon={Download} onClick={save}>
          Forecast as CSV
        </Button>
        {answer.openInputs.length > 0 && futureButton}
        <p className={styles.note}>{answer.assumptions.join(' ')}</p>
      </div>
      {refusal && <Notice tone="warning">{refusal}</Notice>}
      <ForecastChart
        title={`${column} after the end of the ${RANGE_LABELS[range].toLowerCase()} range`}
        from={answer.from}
        column={shown}
        times={times}
      />
    </>
  );
}
