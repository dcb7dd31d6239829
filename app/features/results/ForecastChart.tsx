import { type ReactElement, useMemo } from 'react';
import type uPlot from 'uplot';
import { range } from '../../../engine/collections.ts';
import type { Column } from '../../../engine/data/table.ts';
import type { ForecastColumn } from '../../../engine/results/forecast.ts';
import { drawable } from '../../../engine/results/runaway.ts';
import { Chart } from '../../ui/Chart.tsx';
import { Notice } from '../../ui/layout.tsx';

interface Props {
  title: string;
  from: number;
  column: ForecastColumn;
  /** Of the recent steps and then the forecast's. */
  times?: Column;
}

export function ForecastChart({ title, from, column, times }: Props): ReactElement {
  const { recent, values, band, divergesAt } = column;
  const shownBand = divergesAt === undefined ? band : undefined;
  const data = useMemo((): uPlot.AlignedData => {
    const steps = range(recent.length + values.length);
    const x = steps.map((at) => times?.values[at] ?? from + at - recent.length);
    // What is forecast sets out from the last measured value, so that the lines join.
    const after = (line: (number | null)[]): (number | null)[] => [
      ...recent.map((value, at) => (at === recent.length - 1 && Number.isFinite(value) ? value : null)),
      ...line,
    ];
    const lines = [
      steps.map((at) => (Number.isFinite(recent[at]) ? recent[at] : null)),
      after(divergesAt === undefined ? values : drawable(values, recent, true)),
      ...(shownBand ? [after(shownBand.lower), after(shownBand.upper)] : []),
    ];
    // Rows that lead up to a test file have no time in that file.
    const first = x.findLastIndex(Number.isNaN) + 1;
    return [x.slice(first), ...lines.map((line) => line.slice(first))];
  }, [from, recent, values, shownBand, divergesAt, times]);
  const lines = [
    { label: 'Measured', colour: '--series-measured' },
    { label: 'Forecast', colour: '--series-1', width: 2, sparse: values.length < 30 },
  ];
  return (
    <>
      {divergesAt !== undefined && (
        <Notice tone="warning">The forecast diverges at timestep {from + divergesAt}.</Notice>
      )}
      <Chart
        title={title}
        xLabel={times?.name ?? 'timestep'}
        dates={times?.kind === 'date'}
        lines={lines}
        band={shownBand && { label: '80% band', colour: '--series-1' }}
        data={data}
      />
    </>
  );
}
