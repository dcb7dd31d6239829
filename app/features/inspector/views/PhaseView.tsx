import { type PointerEvent, type ReactElement, useEffect, useMemo, useRef } from 'react';
import { range } from '../../../../engine/collections.ts';
import { NumberField, Segmented } from '../../../ui/fields.tsx';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import { useTheme } from '../../../ui/theme.ts';
import { useSize } from '../../../ui/useSize.ts';
import { moveCursor, useCursorIn } from '../cursor.ts';
import { MARGIN } from '../draw.ts';
import { useUnitIn, type ViewProps } from '../focus.ts';
import { gridOf } from '../grids.ts';
import { type Picture, saveCsv, savePng, timesteps } from '../save.ts';
import { usePhase, useProbe } from '../store.ts';
import { type Span, useSpanIn } from '../zoom.ts';
import { Aside, Main, SaveButtons, SignalField } from './frame.tsx';
import { drawPortrait, type Plane, placeOf, planeOf } from './portrait.ts';
import styles from './views.module.css';

/** How many steps behind the cursor are picked out. */
const TAIL = 8;

export function PhaseView(props: ViewProps): ReactElement {
  const { snapshot } = props;
  const { recording } = useUnitIn(props);
  const choice = usePhase();
  const span = useSpanIn(snapshot);
  const now = useCursorIn(snapshot);
  const isStepping = useProbe((probing) => probing.isStepping);
  const { length } = snapshot.series;
  const grid = useMemo(() => gridOf(recording, snapshot.resets), [recording, snapshot]);
  const plane = useMemo(() => planeOf(grid, length, choice), [grid, length, choice]);
  const title = `${recording.name} phase portrait`;
  const steps = isStepping ? Math.max(0, Math.min(span.steps, now + 1 - span.first)) : span.steps;
  return (
    <>
      <Main label="Phase portrait">
        <div className={styles.phase}>
          <Portrait title={title} plane={plane} first={span.first} steps={steps} now={now} />
          <div className={styles.caption}>
            <p>
              The path of <b>{recording.name}</b>, from faint to strong as time passes. A loop is an oscillation, and a
              point where paths end is a state that the model rests in.
            </p>
            <p>
              At t = {formatCount(snapshot.from + now)} it is at (
              <b data-figure="across">{formatNumber(plane[0].valueAt(now))}</b>,{' '}
              <b data-figure="up">{formatNumber(plane[1].valueAt(now))}</b>).
            </p>
          </div>
        </div>
      </Main>
      <Aside label="Phase portrait settings">
        <SignalField {...props} />
        {grid.rows > 1 && (
          <Segmented
            label="Axes"
            value={choice.axes}
            choices={[
              { value: 'components', label: 'Components' },
              { value: 'units', label: 'Two units' },
            ]}
            onChange={(axes) => usePhase.setState({ axes })}
          />
        )}
        {grid.rows > 1 && choice.axes === 'components' && (
          <p>The principal components: the two directions in which it varies most.</p>
        )}
        {grid.rows > 1 &&
          choice.axes === 'units' &&
          (['across', 'up'] as const).map((axis) => (
            <NumberField
              key={axis}
              whole
              label={`Unit ${axis}`}
              value={Math.min(choice[axis] + 1, grid.rows)}
              min={1}
              max={grid.rows}
              onChange={(number) => usePhase.setState({ [axis]: number - 1 })}
            />
          ))}
        <SaveButtons
          csv={() => saveCsv(title, length, [timesteps(snapshot), ...plane])}
          png={() => savePng(pictureOf(title, plane, span))}
        />
      </Aside>
    </>
  );
}

function Portrait({
  title,
  plane,
  first,
  steps,
  now,
}: Span & { title: string; plane: Plane; now: number }): ReactElement {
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
        <canvas ref={canvas} />
        <svg aria-hidden>
          <polyline points={tail.join(' ')} />
          {tail[0] && <circle cx={tail[0][0]} cy={tail[0][1]} r={4.5} />}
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

function pictureOf(title: string, plane: Plane, { first, steps }: Span): Picture {
  const side = 480;
  const marks = (...ends: number[]): Picture['down']['marks'] =>
    ends.map((value, end) => ({ label: formatNumber(value), at: Math.abs(end - MARGIN / side) }));
  const [across, up] = plane;
  return {
    title,
    layers: [(canvas, frame) => drawPortrait(canvas, plane, first, frame)],
    size: { width: side, height: side, steps },
    across: { label: across.label, marks: marks(across.low, across.high) },
    down: { label: up.label, marks: marks(up.high, up.low) },
    key: [],
  };
}
