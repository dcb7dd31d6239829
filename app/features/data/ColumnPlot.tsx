import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { createPortal } from 'react-dom';
import type uPlot from 'uplot';
import type { Column } from '../../../engine/data/table.ts';
import { Chart } from '../../ui/Chart.tsx';
import { Bands, type BandsProps } from './Bands.tsx';
import { envelope } from './envelope.ts';

interface ColumnPlotProps extends BandsProps {
  column: Column;
  role: string;
  isFirst: boolean;
  isLast: boolean;
  /** `at` is the place that stays put, from 0 at the left edge to 1 at the right. */
  onZoom(factor: number, at: number): void;
}

/** Stacked plots share one axis, below the last, and one row of range names, above the first. */
function stacked(options: uPlot.Options, isFirst: boolean, isLast: boolean): uPlot.Options {
  const [x, y] = options.axes ?? [];
  const bare = { ...x, label: undefined, size: 0, values: () => [] };
  return {
    ...options,
    padding: [isFirst ? 16 : 4, 28, isLast ? 0 : 6, 0],
    axes: [isLast ? x : bare, { ...y, space: 15 }],
  };
}

export function ColumnPlot({ column, role, isFirst, isLast, onZoom, ...bands }: ColumnPlotProps): ReactElement {
  const [area, setArea] = useState<HTMLElement>();
  const plugins = useMemo(
    (): uPlot.Plugin[] => [
      { opts: (_plot, options) => stacked(options, isFirst, isLast), hooks: { ready: (plot) => setArea(plot.over) } },
    ],
    [isFirst, isLast],
  );
  const [from, to] = bands.view;
  const data = useMemo(() => envelope(column.values, [from, to]), [column, from, to]);
  useEffect(() => {
    // With Ctrl, which is also what a pinch sends, so that the wheel alone still scrolls through the plots.
    const zoom = (event: WheelEvent): void => {
      if (!area || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      const { left, width } = area.getBoundingClientRect();
      onZoom(Math.exp(Math.max(-0.4, Math.min(0.4, event.deltaY / 100))), (event.clientX - left) / width);
    };
    area?.addEventListener('wheel', zoom, { passive: false });
    return () => area?.removeEventListener('wheel', zoom);
  }, [area, onZoom]);

  const unit = column.labels ? 'label number' : column.unit;
  const colour = role.includes('target') ? '--series-1' : '--series-measured';
  return (
    <div>
      <Chart
        title={unit ? `${column.name} (${unit})` : column.name}
        xLabel="row"
        lines={[{ label: role, colour, width: 1 }]}
        data={data}
        plugins={plugins}
      />
      {area && createPortal(<Bands {...bands} />, area)}
    </div>
  );
}
