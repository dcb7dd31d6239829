import { type PointerEvent, type ReactElement, useRef } from 'react';
import { type Band, PART_LABELS } from '../../../engine/edits/ranges.ts';
import type { RowRange } from '../../../engine/project/data-settings.ts';
import { classes } from '../../ui/classes.ts';
import styles from './data.module.css';

export interface BandsProps {
  bands: Band[];
  /** The rows that the plot shows. */
  view: RowRange;
  rowCount: number;
  snap(row: number): number;
  onDrag(band: Band): void;
  onDrop(): void;
}

type Grip = 'start' | 'end' | 'whole';

/** The ranges, laid over a plot. Drag an edge to resize one, or its name to move it. The keyboard has number fields. */
export function Bands({ bands, view, rowCount, snap, onDrag, onDrop }: BandsProps): ReactElement {
  const drag = useRef<{ band: Band; grip: Grip; x: number }>(undefined);
  const layer = useRef<HTMLDivElement>(null);
  const percent = (rows: number): string => `${(100 * rows) / (view[1] - view[0])}%`;

  // The layer holds the pointer, since bands come and go while one of them is dragged.
  const grab = (band: Band, grip: Grip) => (event: PointerEvent) => {
    drag.current = { band, grip, x: event.clientX };
    layer.current?.setPointerCapture(event.pointerId);
  };
  const move = ({ clientX, currentTarget }: PointerEvent): void => {
    if (!drag.current) return;
    const { band, grip, x } = drag.current;
    const [from, to] = band.range;
    const rows = Math.round(((clientX - x) / currentTarget.clientWidth) * (view[1] - view[0]));
    const within = (row: number, least: number, most: number): number => Math.min(most, Math.max(least, snap(row)));
    const start = within(from + rows, 0, grip === 'whole' ? rowCount - (to - from) : to - 1);
    const ranges: Record<Grip, RowRange> = {
      start: [start, to],
      end: [from, within(to + rows, from + 1, rowCount)],
      whole: [start, within(start + to - from, start + 1, rowCount)],
    };
    onDrag({ part: band.part, range: ranges[grip] });
  };
  const release = (): void => {
    drag.current = undefined;
    onDrop();
  };
  return (
    <div ref={layer} className={styles.bands} onPointerMove={move} onLostPointerCapture={release} aria-hidden>
      {bands.map((band) => {
        const [from, to] = [Math.max(view[0], band.range[0]), Math.min(view[1], band.range[1])];
        const place = { left: percent(from - view[0]), width: percent(to - from) };
        return (
          from < to && (
            <div
              key={band.part + from}
              className={classes(styles.band, styles[band.part])}
              style={place}
              data-part={band.part}
            >
              <span onPointerDown={grab(band, 'whole')}>{PART_LABELS[band.part]}</span>
              {from === band.range[0] && <div data-grip="start" onPointerDown={grab(band, 'start')} />}
              {to === band.range[1] && <div data-grip="end" onPointerDown={grab(band, 'end')} />}
            </div>
          )
        );
      })}
    </div>
  );
}
