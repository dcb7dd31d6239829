// A phase portrait on the page, and the choice of its axes. The Phase and Dynamics views share both.
import { type PointerEvent, type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { range } from '../../../../engine/collections.ts';
import { NumberField, Segmented } from '../../../ui/fields.tsx';
import { formatNumber } from '../../../ui/format.ts';
import { useTheme } from '../../../ui/theme.ts';
import { useSize } from '../../../ui/useSize.ts';
import { moveCursor } from '../cursor.ts';
import { usePhase } from '../store.ts';
import type { Span } from '../zoom.ts';
import { drawPortrait, type Plane, placeOf, type Size } from './portrait.ts';
import styles from './views.module.css';

/** How many steps behind the cursor are picked out. */
const TAIL = 8;

interface PortraitProps extends Span {
  title: string;
  plane: Plane;
  now: number;
  /** SVG to draw over the path, which then steps back. */
  overlay?(size: Size): ReactNode;
}

export function Portrait({ title, plane, first, steps, now, overlay }: PortraitProps): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(holder);
  const theme = useTheme();
  useEffect(() => {
    if (canvas.current && size.width > 0) drawPortrait(canvas.current, plane, first, { ...size, steps });
  }, [plane, first, steps, size, theme]);

  const goToNearest = ({ currentTarget, clientX, clientY, buttons }: PointerEvent): void => {
    if (buttons === 0) return;
    const { left, top } = currentTarget.getBoundingClientRect();
    const distances = range(steps).map((slot) => {
      const [x, y] = placeOf(plane, first + slot, size);
      return Number.isNaN(x + y) ? Number.POSITIVE_INFINITY : Math.hypot(left + x - clientX, top + y - clientY);
    });
    moveCursor(first + distances.indexOf(Math.min(...distances)));
  };
  const tail = range(Math.min(TAIL, now) + 1)
    .map((age) => placeOf(plane, now - age, size))
    .filter(([x, y]) => Number.isFinite(x + y));
  const [across, up] = plane;
  return (
    <div className={styles.portrait}>
      <p className={styles.up}>{up.label}</p>
      <p className={styles.upEnds}>
        <span>{formatNumber(up.high, 2)}</span>
        <span>{formatNumber(up.low, 2)}</span>
      </p>
      <div
        ref={holder}
        className={styles.plane}
        role="img"
        aria-label={`${title}: ${up.label} against ${across.label}`}
        onPointerDown={goToNearest}
        onPointerMove={goToNearest}
      >
        <canvas ref={canvas} style={overlay && { opacity: 0.7 }} />
        {overlay && size.width > 0 && <svg aria-hidden>{overlay(size)}</svg>}
        <svg className={styles.tail} aria-hidden>
          <polyline points={tail.join(' ')} />
          {tail[0] && (
            <circle cx={tail[0][0]} cy={tail[0][1]} r={overlay ? 8 : 4.5} className={overlay && styles.ring} />
          )}
        </svg>
      </div>
      <p className={styles.across}>
        <span>{formatNumber(across.low, 2)}</span>
        {across.label}
        <span>{formatNumber(across.high, 2)}</span>
      </p>
    </div>
  );
}

export function AxesFields({ rows }: { rows: number }): ReactElement {
  const choice = usePhase();
  return (
    <>
      {rows > 1 && (
        <Segmented
          label="Axes"
          hint="The principal components are the two directions in which the state varies most"
          value={choice.axes}
          choices={[
            { value: 'components', label: 'Components' },
            { value: 'units', label: 'Two units' },
          ]}
          onChange={(axes) => usePhase.setState({ axes })}
        />
      )}
      {rows > 1 &&
        choice.axes === 'units' &&
        (['across', 'up'] as const).map((axis) => (
          <NumberField
            key={axis}
            whole
            label={`Unit ${axis}`}
            value={Math.min(choice[axis] + 1, rows)}
            min={1}
            max={rows}
            onChange={(number) => usePhase.setState({ [axis]: number - 1 })}
          />
        ))}
    </>
  );
}
