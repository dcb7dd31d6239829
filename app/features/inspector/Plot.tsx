// A lane's plotting area: its canvases, the cursor, and what the pointer and the keys do there.
import { type KeyboardEvent, type PointerEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { range } from '../../../engine/collections.ts';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import { useTheme } from '../../ui/theme.ts';
import { useSize } from '../../ui/useSize.ts';
import { cursorIn, moveCursor, nudgeCursor, useCursor, useCursorIn } from './cursor.ts';
import { type Layer, MARGIN } from './draw.ts';
import { chooseEntry, entryIn, layerOf } from './focus.ts';
import { ARROWS, slotAt } from './grid-input.ts';
import styles from './lanes.module.css';
import type { Lane } from './lanes.ts';
import { type Pointed, Readout, valuesAt } from './Readout.tsx';
import { useProbe, useUnit } from './store.ts';
import { useIsInView } from './useIsInView.ts';
import { panBy, useSpanIn, zoomBy } from './zoom.ts';

export interface LaneProps<Kind = Lane> {
  lane: Kind;
  snapshot: Snapshot;
}

/** Takes a stroke of the pointer in place of the time cursor. `level` runs from −1 at the bottom to 1 at the top. */
export type Sketch = (step: number, level: number, isNewStroke: boolean) => void;

/** The selected unit's row. It is marked in the lanes of the layer where it was chosen. */
export function useRowIn(lane: Lane): { row: number; isChosen: boolean } {
  const { signal, ...place } = useUnit();
  if (lane.kind === 'lines') return { row: lane.unit ?? 0, isChosen: false };
  const isSameLayer = lane.signal !== undefined && layerOf(signal) !== '' && layerOf(signal) === layerOf(lane.id);
  return { row: Math.min(entryIn(lane.signal, place), lane.rows - 1), isChosen: signal === lane.id || isSameLayer };
}

export function Plot({
  lane,
  snapshot,
  layers,
  sketch,
}: LaneProps & { layers: Layer[]; sketch?: Sketch }): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(holder);
  const isInView = useIsInView(holder);
  const theme = useTheme();
  const [pointed, setPointed] = useState<Pointed>();
  const [hasFocus, setHasFocus] = useState(false);
  const { first, steps } = useSpanIn(snapshot);
  const { row, isChosen } = useRowIn(lane);
  const rows = lane.kind === 'heat' ? lane.rows : 1;
  // Only the lane that has the focus is read out, so only that one renders again as the cursor moves.
  const spoken = useCursor((cursor) => (hasFocus ? cursorIn(snapshot, cursor) : first));

  useEffect(() => {
    if (width === 0 || height === 0 || !isInView) return;
    const canvases = holder.current?.querySelectorAll('canvas') ?? [];
    for (const [index, paint] of layers.entries()) paint(canvases[index], { width, height, steps });
  }, [layers, width, height, steps, isInView, theme]);

  // React's own wheel handlers are passive, and could not keep the browser from zooming the page.
  useEffect(() => {
    const element = holder.current;
    const turn = (event: WheelEvent): void => {
      const { clientX, deltaX, deltaY } = event;
      const isZoom = event.ctrlKey || event.metaKey;
      if (!element || !(isZoom || event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY))) return;
      event.preventDefault();
      const box = element.getBoundingClientRect();
      if (isZoom) zoomBy(2 ** (deltaY / 200), first + slotAt(clientX - box.left, box.width, steps));
      else panBy((deltaX || deltaY) / box.width);
    };
    element?.addEventListener('wheel', turn, { passive: false });
    return () => element?.removeEventListener('wheel', turn);
  }, [first, steps]);

  const choose = (unit: number): void => {
    if (lane.kind === 'heat') chooseEntry(lane.id, lane.signal, Math.max(0, Math.min(rows - 1, unit)));
    // One number serves every unit, so choosing it leaves the unit as it is.
    else if (lane.signal && lane.signal.shape?.length !== 0) chooseEntry(lane.signal.name, lane.signal, row);
  };
  const point = ({ currentTarget, clientX: x, clientY: y, pointerId, type }: PointerEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    const at = { step: first + slotAt(x - box.left, box.width, steps), row: slotAt(y - box.top, box.height, rows) };
    const isPress = type === 'pointerdown';
    setPointed({ ...at, x, y });
    if (isPress) currentTarget.setPointerCapture(pointerId);
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    if (sketch) sketch(at.step, 1 - (2 * (y - box.top - MARGIN)) / (box.height - 2 * MARGIN), isPress);
    else moveCursor(at.step);
    if (isPress && lane.signal) choose(at.row);
  };
  const press = (event: KeyboardEvent): void => {
    const arrow = ARROWS.get(event.key);
    if (!arrow) return;
    event.preventDefault();
    nudgeCursor(arrow.across * (event.shiftKey ? 10 : 1));
    choose(row + arrow.down);
  };
  const share = (count: number): string => `${(100 * count) / steps}%`;
  const values = valuesAt(lane, { step: spoken, row }).map((pair) => pair.join(' '));
  return (
    <div
      ref={holder}
      className={styles.plot}
      style={sketch && { touchAction: 'none' }}
      role="slider"
      tabIndex={0}
      aria-label={`${lane.title}, ${lane.caption}, against time`}
      aria-valuemin={snapshot.from}
      aria-valuemax={snapshot.from + snapshot.series.length - 1}
      aria-valuenow={snapshot.from + spoken}
      aria-valuetext={`t = ${snapshot.from + spoken}: ${values.join(', ')}`}
      data-lane={lane.id}
      data-kind={lane.kind}
      data-steps={steps}
      data-rows={rows}
      onPointerDown={point}
      onPointerMove={point}
      onPointerLeave={() => setPointed(undefined)}
      onKeyDown={press}
      onFocus={() => setHasFocus(true)}
      onBlur={() => setHasFocus(false)}
    >
      {range(layers.length).map((layer) => (
        <canvas key={layer} />
      ))}
      {lane.kind === 'lines' && lane.showsError && snapshot.warmup > first && (
        <div className={styles.warmup} style={{ width: share(Math.min(steps, snapshot.warmup - first)) }}>
          <span>warm-up</span>
        </div>
      )}
      {isChosen && (
        <div className={styles.chosen} style={{ top: `${(100 * row) / rows}%`, height: `${100 / rows}%` }} />
      )}
      <CursorLine snapshot={snapshot} canHide={!lane.id.startsWith('input ') && lane.id !== 'flow'} />
      {snapshot.resets.map((step) => (
        <div key={step} className={styles.reset} style={{ left: share(step - first) }} />
      ))}
      {pointed && pointed.step < snapshot.series.length && (
        <Readout lane={lane} snapshot={snapshot} pointed={pointed} />
      )}
    </div>
  );
}

function CursorLine({ snapshot, canHide }: { snapshot: Snapshot; canHide: boolean }): ReactElement {
  const { first, steps } = useSpanIn(snapshot);
  const slot = useCursorIn(snapshot) - first;
  const hidesFuture = useProbe(({ isStepping }) => isStepping) && canHide;
  return (
    <>
      {hidesFuture && (
        <div className={styles.curtain} style={{ translate: `${(100 * Math.max(0, slot + 1)) / steps}%` }} />
      )}
      <div className={styles.cursor} style={{ translate: `${(100 * (slot + 0.5)) / steps}%` }} />
    </>
  );
}
