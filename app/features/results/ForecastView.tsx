import { Download, Hourglass, TrendingUp } from 'lucide-react';
import { type ReactElement, useCallback, useMemo, useState } from 'react';
import type uPlot from 'uplot';
import { range as upTo } from '../../../engine/collections.ts';
import type { Splits } from '../../../engine/data/series.ts';
import { type Forecast, type ForecastColumn, forecastCsv, LONGEST_HORIZON } from '../../../engine/results/forecast.ts';
import { drawable } from '../../../engine/results/runaway.ts';
import { nameOf } from '../../state/project/read.ts';
import type { Judged } from '../../state/results/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Chart } from '../../ui/Chart.tsx';
import { NumberField } from '../../ui/fields.tsx';
import { download } from '../../ui/files.ts';
import { Empty, Notice } from '../../ui/layout.tsx';
import { RANGE_LABELS } from '../training/verdict.ts';
import styles from './results.module.css';
import { useAnswer } from './useAnswer.ts';
import type { Question } from './worker.ts';

export function ForecastView(props: { judged: Judged; range: keyof Splits; column: string }): ReactElement {
  const { judged, range, column } = props;
  const { project, splits } = judged;
  const [horizon, setHorizon] = useState(50);
  const { answer, problem } = useAnswer(
    splits,
    useCallback<Question<Forecast>>((worker) => worker.forecast(project, horizon, range), [project, horizon, range]),
  );
  const shown = answer?.columns.find(({ name }) => name === column);
  if (problem) {
    return (
      <Empty icon={TrendingUp} title="This model cannot forecast">
        {problem}
      </Empty>
    );
  }
  if (!answer || !shown) return <Empty icon={Hourglass} title="Forecasting…" />;
  const save = (): void => download(`${nameOf(project)} forecast.csv`, forecastCsv(answer.columns), 'text/csv');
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
        <p className={styles.note}>{answer.assumptions.join(' ')}</p>
      </div>
      <ForecastChart
        title={`${column} after the end of the ${RANGE_LABELS[range].toLowerCase()} range`}
        from={answer.from}
        column={shown}
      />
    </>
  );
}

function ForecastChart(props: { title: string; from: number; column: ForecastColumn }): ReactElement {
  const { title, from } = props;
  const { recent, values, divergesAt } = props.column;
  const data = useMemo((): uPlot.AlignedData => {
    const steps = upTo(recent.length + values.length).map((at) => at - recent.length);
    return [
      steps.map((step) => from + step),
      steps.map((_, at) => (Number.isFinite(recent[at]) ? recent[at] : null)),
      [...recent.map(() => null), ...(divergesAt === undefined ? values : drawable(values, recent, true))],
    ];
  }, [from, recent, values, divergesAt]);
  const lines = [
    { label: 'Measured', colour: '--series-measured' },
    { label: 'Forecast', colour: '--series-1', width: 2, sparse: values.length < 30 },
  ];
  return (
    <>
      {divergesAt !== undefined && (
        <Notice tone="warning">The forecast diverges at timestep {from + divergesAt}.</Notice>
      )}
      <Chart title={title} xLabel="timestep" lines={lines} data={data} />
    </>
  );
}
