import { ChartLine } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type uPlot from 'uplot';
import { Chart, type Line } from '../ui/Chart.tsx';
import { Empty } from '../ui/layout.tsx';
import { useProgress } from './store.ts';
import { FEW_STEPS, lossAxisEnd, plottableLoss } from './verdict.ts';

export function LossChart(): ReactElement {
  const curve = useProgress((progress) => progress.curve);
  const end = useProgress(lossAxisEnd);
  const data = useMemo(
    (): uPlot.AlignedData => [
      curve.map(({ step }) => step),
      curve.map(({ loss }) => plottableLoss(loss)),
      curve.map(({ validationLoss }) => plottableLoss(validationLoss)),
    ],
    [curve],
  );
  const lines: Line[] = [
    { label: 'Training', colour: '--series-1', sparse: end <= FEW_STEPS },
    { label: 'Validation, free run', colour: '--series-2', sparse: true },
  ];
  if (curve.length === 0) {
    return (
      <Empty icon={ChartLine} title="No loss curve yet">
        Press Train to watch the loss fall.
      </Empty>
    );
  }
  return (
    <Chart
      title="Loss (log scale)"
      xLabel="training step"
      lines={lines}
      data={data}
      xRange={[0, 1.02 * end]}
      logarithmic
    />
  );
}
