import { ChartLine } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import type uPlot from 'uplot';
import { useProgress } from '../../state/training/store.ts';
import { Chart, type Line } from '../../ui/Chart.tsx';
import { formatCount } from '../../ui/format.ts';
import { Empty } from '../../ui/layout.tsx';
import { token } from '../../ui/theme.ts';
import { FEW_STEPS, lossAxisEnd, plottableLoss } from './verdict.ts';

const BEST = '--series-3';

function markStep(step: number): uPlot.Plugin {
  const draw = (plot: uPlot): void => {
    const { ctx, bbox } = plot;
    const x = plot.valToPos(step, 'x', true);
    ctx.save();
    ctx.strokeStyle = token(BEST);
    ctx.lineWidth = 1.5 * devicePixelRatio;
    ctx.setLineDash([5 * devicePixelRatio, 4 * devicePixelRatio]);
    ctx.stroke(new Path2D(`M ${x} ${bbox.top} v ${bbox.height}`));
    ctx.restore();
  };
  return { hooks: { draw } };
}

export function LossChart(): ReactElement {
  const curve = useProgress((progress) => progress.curve);
  const end = useProgress(lossAxisEnd);
  const bestStep = useProgress((progress) => progress.bestStep);
  const plugins = useMemo(() => (bestStep === undefined ? [] : [markStep(bestStep)]), [bestStep]);
  const data = useMemo(
    (): uPlot.AlignedData => [
      curve.map(({ step }) => step),
      curve.map(({ loss }) => plottableLoss(loss)),
      curve.map(({ validationLoss }) => plottableLoss(validationLoss)),
      curve.map(() => null),
    ],
    [curve],
  );
  const lines: Line[] = [
    { label: 'Training', colour: '--series-1', sparse: end <= FEW_STEPS },
    { label: 'Validation', colour: '--series-2', sparse: true },
  ];
  // It has no values of its own: it is there to name the mark in the legend.
  if (bestStep !== undefined) lines.push({ label: `Best at ${formatCount(bestStep)}`, colour: BEST, dashed: true });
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
      plugins={plugins}
      logarithmic
    />
  );
}
