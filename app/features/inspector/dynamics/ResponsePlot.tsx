// Gain above phase, on one logarithmic axis of frequency: a Bode plot.
import { type PointerEvent, type ReactElement, type ReactNode, useRef, useState } from 'react';
import { lowest, range } from '../../../../engine/collections.ts';
import type { Response } from '../../../../engine/inspect/dynamics/response.ts';
import { classes } from '../../../ui/classes.ts';
import { formatNumber } from '../../../ui/format.ts';
import { useScale } from '../../../ui/scale.ts';
import { useSize } from '../../../ui/useSize.ts';
import styles from './dynamics.module.css';
import { signed } from './parts.tsx';

const MARGIN = { left: 64, right: 12, top: 6, between: 16, bottom: 30 };
const GAIN_SHARE = 0.6;
const MOST_DECADES = 6;
/** Pixels that a tick's label needs. */
const TICK_ROOM = 20;

interface Pane {
  name: string;
  values: number[];
  /** The axis ends on whole numbers of `unit`, and its ticks are multiples of it. */
  unit: number;
  /** Where further ticks go between two of those, as shares of the way, if there is room. */
  between: number[];
  label(tick: number): string;
  top: number;
  height: number;
}

export function ResponsePlot(props: { title: string; response: Response; children: ReactNode }): ReactElement {
  const { frequencies, gains, phases } = props.response;
  const holder = useRef<HTMLDivElement>(null);
  const size = useSize(holder);
  const scale = useScale();
  const [pointed, setPointed] = useState<number>();
  const [width, height] = [size.width / scale, size.height / scale];
  const [left, right, bottom] = [MARGIN.left, width - MARGIN.right, height - MARGIN.bottom];
  const xOf = (frequency: number): number =>
    left + ((right - left) * Math.log(frequency / frequencies[0])) / Math.log(0.5 / frequencies[0]);
  const xs = frequencies.map(xOf);
  const room = Math.max(0, bottom - MARGIN.top - MARGIN.between);
  const logs = gains.map(Math.log10);
  const floor = Math.ceil(Math.max(...logs.filter(Number.isFinite))) - MOST_DECADES;
  const panes: Pane[] = [
    {
      name: 'gain',
      values: logs.map((log) => Math.max(log, floor)),
      unit: 1,
      between: [2, 5].map(Math.log10),
      label: powerOfTen,
      top: MARGIN.top,
      height: GAIN_SHARE * room,
    },
    {
      name: 'phase',
      values: phases,
      unit: 90,
      between: [0.5],
      label: (degrees) => `${degrees}°`.replace('-', '−'),
      top: bottom - (1 - GAIN_SHARE) * room,
      height: (1 - GAIN_SHARE) * room,
    },
  ];
  const decades = range(Math.round(-Math.log10(frequencies[0]))).map((index) => -1 - index);
  const ticks = [
    { x: right, label: '0.5' },
    ...decades.map((decade) => ({ x: xOf(10 ** decade), label: powerOfTen(decade) })),
  ];
  const point = ({ clientX, currentTarget }: PointerEvent): void => {
    const x = (clientX - currentTarget.getBoundingClientRect().left) / scale;
    setPointed(lowest(range(xs.length), (index) => Math.abs(xs[index] - x)));
  };
  const at = pointed !== undefined && pointed < xs.length ? pointed : undefined;
  return (
    <figure className={classes(styles.figure, styles.response)}>
      <figcaption>
        <strong title={props.title}>{props.title}</strong>
        <span>{props.children}</span>
      </figcaption>
      <div
        ref={holder}
        role="img"
        aria-label={`${props.title}: gain and phase against frequency`}
        onPointerMove={point}
        onPointerLeave={() => setPointed(undefined)}
      >
        {room > 0 && (
          <svg viewBox={`0 0 ${width} ${height}`} aria-hidden>
            {panes.map((pane) => (
              <Curve key={pane.name} pane={pane} xs={xs} rules={ticks.map(({ x }) => x)} at={at} />
            ))}
            {ticks.map(({ x, label }) => (
              <text key={label} x={x} y={bottom + 13} textAnchor={x < left + 1 ? 'start' : 'middle'}>
                {label}
              </text>
            ))}
            <text x={(at === undefined ? left + right : width) / 2} y={height - 3} textAnchor="middle">
              {at === undefined
                ? 'frequency, in cycles per step'
                : `a period of ${formatNumber(1 / frequencies[at])} steps: gain ${formatNumber(gains[at])}, phase ${signed(phases[at])}°`}
            </text>
          </svg>
        )}
      </div>
    </figure>
  );
}

function Curve({ pane, xs, rules, at }: { pane: Pane; xs: number[]; rules: number[]; at?: number }): ReactElement {
  const { name, values, unit, between, label, top, height } = pane;
  const finite = values.filter(Number.isFinite);
  const high = Math.ceil(Math.max(...finite) / unit - 0.02);
  const low = Math.min(high - 1, Math.floor(Math.min(...finite) / unit + 0.02));
  const yOf = (value: number): number => top + (height * (high - value / unit)) / (high - low);
  const stride = Math.ceil((high - low) / Math.max(1, Math.floor(height / TICK_ROOM)));
  const isRoomy = height / (high - low) > 2.5 * TICK_ROOM;
  const ticks = [
    ...range(Math.floor((high - low) / stride) + 1).map((index) => high - index * stride),
    ...range(isRoomy ? high - low : 0).flatMap((index) => between.map((share) => low + index + share)),
  ].map((tick) => unit * tick);
  const [left, right] = [xs[0], xs[xs.length - 1]];
  const grid = [
    ...ticks.map((tick) => `M${left} ${yOf(tick)}H${right}`),
    ...rules.map((x) => `M${x} ${top}v${height}`),
  ];
  const points = values.flatMap((value, index) => (Number.isFinite(value) ? `${xs[index]},${yOf(value)}` : []));
  return (
    <g className={styles[name]}>
      <rect x={left} y={top} width={Math.max(0, right - left)} height={height} rx={3} />
      <path className={styles.rule} d={grid.join('')} />
      {ticks.map((tick) => (
        <text key={tick} x={left - 5} y={yOf(tick)} dy="0.35em" textAnchor="end">
          {label(tick)}
        </text>
      ))}
      <text transform={`translate(10 ${top + height / 2}) rotate(-90)`} textAnchor="middle">
        {name}
      </text>
      <polyline points={points.join(' ')} />
      {at !== undefined && Number.isFinite(values[at]) && <circle cx={xs[at]} cy={yOf(values[at])} r={3.5} />}
    </g>
  );
}

function powerOfTen(power: number): string {
  const text = (10 ** power).toExponential(0).replace('e+', 'e');
  return Math.abs(power) <= 3 ? String(Number(text)) : text;
}
