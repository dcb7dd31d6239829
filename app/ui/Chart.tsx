import 'uplot/dist/uPlot.min.css';
import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import uPlot from 'uplot';
import styles from './Chart.module.css';
import { formatNumber } from './format.ts';
import { useScale } from './scale.ts';
import { token, useTheme } from './theme.ts';
import { useSize } from './useSize.ts';

export interface Line {
  label: string;
  /** A token, such as `--series-1`. */
  colour: string;
  width?: number;
  dashed?: boolean;
  /** Marks each value, and joins values across the nulls between them. */
  sparse?: boolean;
}

export interface ChartProps {
  /** Says what it shows, above the plot and to screen readers. */
  title: string;
  xLabel: string;
  lines: Line[];
  /** Shades between two more lists at the end of `data`, the lower one first. */
  band?: Pick<Line, 'label' | 'colour'>;
  /** The x values, then one list for each line. A null is a gap. */
  data: uPlot.AlignedData;
  logarithmic?: boolean;
  /** Whether x is in seconds since 1970, and is shown as dates and times. */
  dates?: boolean;
  /** Names for the y values 0, 1, 2 and so on, such as classes. */
  levels?: string[];
  /** Fixes the x axis; otherwise it fits the data. */
  xRange?: [number, number];
  /** For drawing on the plot or handling the pointer. Keep the array stable: a new one rebuilds the chart. */
  plugins?: uPlot.Plugin[];
}

const LONGEST_LEVEL = 12;
const BAND_OPACITY = 0.2;

/** A line chart that fills its parent and follows the theme. New data only redraws it. */
export function Chart({ title, data, plugins, ...shape }: ChartProps): ReactElement {
  const { xLabel, lines, band } = shape;
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(undefined);
  const { width, height } = useSize(holder);
  const theme = useTheme();
  const scale = useScale();
  const look = JSON.stringify({ ...shape, theme, scale } satisfies Look);
  const options = useMemo(() => ({ ...optionsFor(JSON.parse(look)), plugins }), [look, plugins]);

  useEffect(() => () => plot.current?.destroy(), []);
  const builtFrom = useRef<typeof options>(undefined);
  useEffect(() => {
    if (!holder.current || width === 0 || height === 0) return;
    if (builtFrom.current !== options || !plot.current?.root.isConnected) {
      plot.current?.destroy();
      plot.current = new uPlot({ ...options, width, height }, data, holder.current);
      builtFrom.current = options;
      return;
    }
    if (plot.current.width !== width || plot.current.height !== height) plot.current.setSize({ width, height });
    plot.current.setData(data);
  }, [options, data, width, height]);

  return (
    <figure className={styles.chart}>
      <figcaption>
        <strong>{title}</strong>
        {lines.map(({ label, colour, dashed }) => (
          <span key={label}>
            <i style={{ borderTop: `2px ${dashed ? 'dashed' : 'solid'} var(${colour})` }} />
            {label}
          </span>
        ))}
        {band && (
          <span>
            <i style={{ borderTop: `8px solid var(${band.colour})`, opacity: BAND_OPACITY }} />
            {band.label}
          </span>
        )}
      </figcaption>
      <div ref={holder} className={styles.plot} role="img" aria-label={`${title}, against ${xLabel}`} />
    </figure>
  );
}

type Look = Omit<ChartProps, 'title' | 'data' | 'plugins'> & { theme: string; scale: number };

function optionsFor(look: Look): Omit<uPlot.Options, 'width' | 'height'> {
  const { xLabel, lines, band, logarithmic, dates = false, levels, xRange, scale } = look;
  const font = `${Math.round(11 * scale)}px ${token('--font')}`;
  const axis: uPlot.Axis = {
    font,
    labelFont: font,
    stroke: token('--text-muted'),
    grid: { stroke: token('--border'), width: 1 },
    ticks: { show: false },
    gap: 4,
  };
  const tick = (value: number | null): string => {
    if (value === null) return '';
    if (levels) return levels[value]?.slice(0, LONGEST_LEVEL) ?? '';
    const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6);
    return isPlain ? String(Number(value.toPrecision(6))) : formatNumber(value, 2).replace('.0e', 'e');
  };
  return {
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    padding: [8 * scale, 14 * scale, 0, 0],
    // A file's times are shown as they are written, whatever this computer's time zone.
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
    // "2/3" is February to some readers and March to others.
    fmtDate: (form) => uPlot.fmtDate(form.replace('{M}/{D}', '{D} {MMM}').replace('/{YY}', ' {YYYY}')),
    scales: { x: { time: dates, range: xRange }, y: logarithmic ? { distr: 3 } : {} },
    axes: [
      { ...axis, label: xLabel, size: (dates ? 32 : 18) * scale, labelSize: 16 * scale, space: 64 * scale },
      {
        ...axis,
        size: (levels ? 80 : 48) * scale,
        space: (levels ? 14 : 26) * scale,
        values: (_plot, ticks) => ticks.map(tick),
      },
    ],
    series: [
      {},
      ...lines.map(({ label, colour, width = 1.5, dashed, sparse = false }) => ({
        label,
        width: width * scale,
        stroke: token(colour),
        dash: dashed ? [5, 4] : undefined,
        spanGaps: sparse,
        points: { show: sparse, size: 4 * scale, fill: token(colour) },
      })),
      ...(band ? [0, 1].map(() => ({ label: band.label, width: 0, points: { show: false } })) : []),
    ],
    bands: band
      ? [
          {
            series: [lines.length + 2, lines.length + 1],
            fill: `color-mix(in srgb, ${token(band.colour)} ${100 * BAND_OPACITY}%, transparent)`,
          },
        ]
      : [],
  };
}
