// A matrix signal in its own shape, as it stands at the time cursor.
import { type PointerEvent, type ReactElement, useEffect, useRef } from 'react';
import { useTheme } from '../../ui/theme.ts';
import { useCursorIn } from './cursor.ts';
import { drawHeat } from './draw.ts';
import { chooseEntry } from './focus.ts';
import { slotAt } from './grid-input.ts';
import styles from './lanes.module.css';
import type { HeatLane } from './lanes.ts';
import { type LaneProps, useRowIn } from './Plot.tsx';

/** More cells than this along a side would be smaller than a pixel. */
const MOST_CELLS = 256;

/** The lane beside it holds the same entries, and is the way to them by keyboard. */
export function MatrixAtCursor({ lane, snapshot, columns }: LaneProps<HeatLane> & { columns: number }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  const step = useCursorIn(snapshot);
  const { row: entry, isChosen } = useRowIn(lane);
  const rows = lane.rows / columns;
  useEffect(() => {
    const valueAt = (column: number, row: number): number => lane.valueAt(step, row * columns + column);
    const frame = { width: MOST_CELLS, height: MOST_CELLS, steps: columns };
    if (canvas.current) drawHeat(canvas.current, { ...lane, rows, valueAt }, frame);
  }, [lane, step, rows, columns, theme]);

  const choose = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    chooseEntry(
      lane.id,
      lane.signal,
      slotAt(clientY - top, height, rows) * columns + slotAt(clientX - left, width, columns),
    );
  };
  const share = (count: number, of: number): string => `${(100 * count) / of}%`;
  const label = `${lane.title} at t = ${snapshot.from + step}, ${rows} × ${columns}`;
  return (
    <div role="img" aria-label={label} title={label} className={styles.matrix} onPointerDown={choose}>
      <canvas ref={canvas} />
      {isChosen && (
        <span
          style={{
            top: share(Math.floor(entry / columns), rows),
            left: share(entry % columns, columns),
            width: share(1, columns),
            height: share(1, rows),
          }}
        />
      )}
    </div>
  );
}
