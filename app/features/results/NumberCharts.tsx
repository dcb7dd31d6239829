import { type ReactElement, useMemo } from 'react';
import type uPlot from 'uplot';
import type { Feedback } from '../../../engine/model/network.ts';
import type { NumberResult } from '../../../engine/results/numbers.ts';
import { modeName } from '../../../engine/results/summary.ts';
import { Chart, type Line } from '../../ui/Chart.tsx';
import styles from './results.module.css';

interface Props {
  output: NumberResult;
  oneStep: boolean;
}

function xLabelOf({ lastOnly, count, plots }: NumberResult): string {
  return `${lastOnly ? 'sequence' : 'timestep'}${plots.freeRun.x.length < count ? ' (the largest errors of each stretch)' : ''}`;
}

export function PredictionPlot({ output, oneStep, feedback }: Props & { feedback: Feedback }): ReactElement {
  const { x, measured, model, linear } = oneStep ? output.plots.oneStep : output.plots.freeRun;
  const data = useMemo(
    (): uPlot.AlignedData => [x, measured, ...(linear ? [linear] : []), model],
    [x, measured, model, linear],
  );
  const lines: Line[] = [
    { label: 'Measured', colour: '--border-strong', width: x.length > 1000 ? 1.5 : 3.5 },
    ...(output.linear ? [{ label: output.linear.name, colour: '--series-2', width: 1 }] : []),
    { label: 'This model', colour: '--series-1' },
  ];
  const title = `${output.column}, ${modeName(feedback, oneStep).toLowerCase()}`;
  return <Chart title={title} xLabel={xLabelOf(output)} lines={lines} data={data} />;
}

export function ResidualPlots({ output, oneStep }: Props): ReactElement {
  const { x, measured, model, linear, autocorrelation } = oneStep ? output.plots.oneStep : output.plots.freeRun;
  const residuals = useMemo((): uPlot.AlignedData => {
    const left = (line: (number | null)[]): (number | null)[] =>
      line.map((value, at) => (value === null ? null : measured[at] - value));
    return [x, ...(linear ? [left(linear)] : []), left(model)];
  }, [x, measured, model, linear]);
  const correlation = useMemo((): uPlot.AlignedData => {
    // White noise stays within this bound at 95% of lags.
    const bound = 1.96 / Math.sqrt(output.count);
    const bounds = [bound, -bound].map((level) => autocorrelation.map(() => level));
    return [autocorrelation.map((_, index) => index + 1), autocorrelation, ...bounds];
  }, [autocorrelation, output.count]);
  const overTime = (
    <Chart
      title="Measured − predicted"
      xLabel={xLabelOf(output)}
      lines={[
        ...(output.linear ? [{ label: output.linear.name, colour: '--series-2', width: 1 }] : []),
        { label: 'This model', colour: '--series-1', width: 1.25 },
      ]}
      data={residuals}
    />
  );
  if (autocorrelation.length === 0) return overTime;
  return (
    <div className={styles.pair}>
      {overTime}
      <Chart
        title="Autocorrelation"
        xLabel="lag (pure noise stays within the limits)"
        lines={[
          { label: 'This model', colour: '--series-1', sparse: true },
          { label: 'Upper', colour: '--series-measured', width: 1, dashed: true },
          { label: 'Lower', colour: '--series-measured', width: 1, dashed: true },
        ]}
        data={correlation}
      />
    </div>
  );
}
