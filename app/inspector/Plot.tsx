// A lane's plotting area: its canvases, the cursor, and what the pointer does there.
import { type PointerEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { range } from '../../engine/collections.ts';
import type { Snapshot } from '../../engine/session/snapshot.ts';
import { useTheme } from '../ui/theme.ts';
import { useSize } from '../ui/useSize.ts';
import { moveCursor, useCursorIn } from './cursor.ts';
import type { Frame } from './draw.ts';
import styles from './lanes.module.css';
import type { Lane } from './lanes.ts';
import { type Pointed, Readout } from './Readout.tsx';
import { useIsInView } from './useIsInView.ts';

interface PlotProps {
  lane: Lane;
  snapshot: Snapshot;
  /** Each paints a canvas of its own. A new list paints them again. */
  layers: ((canvas: HTMLCanvasElement, frame: Frame) => void)[];
}

export function Plot({ lane, snapshot, layers }: PlotProps): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(holder);
  const isInView = useIsInView(holder);
  const theme = useTheme();
  const [pointed, setPointed] = useState<Pointed>();
  const steps = snapshot.series.length;

  useEffect(() => {
    if (width === 0 || height === 0 || !isInView) return;
    const canvases = holder.current?.querySelectorAll('canvas') ?? [];
    for (const [index, paint] of layers.entries()) paint(canvases[index], { width, height, steps });
  }, [layers, width, height, steps, isInView, theme]);

  const point = ({ currentTarget, clientX: x, clientY: y, pointerId }: PointerEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    const slot = (share: number, count: number): number => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    const step = slot((x - box.left) / box.width, steps);
    setPointed({ step, row: slot((y - box.top) / box.height, lane.kind === 'heat' ? lane.rows : 1), x, y });
    if (currentTarget.hasPointerCapture(pointerId)) moveCursor(step);
  };
  return (
    <div
      ref={holder}
      className={styles.plot}
      role="img"
      aria-label={`${lane.title}, ${lane.caption}, against time`}
      data-lane={lane.id}
      data-kind={lane.kind}
      data-steps={steps}
      data-rows={lane.kind === 'heat' ? lane.rows : 1}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        point(event);
      }}
      onPointerMove={point}
      onPointerLeave={() => setPointed(undefined)}
    >
      {range(layers.length).map((layer) => (
        <canvas key={layer} />
      ))}
      {lane.kind === 'lines' && lane.showsError && snapshot.warmup > 0 && (
        <div className={styles.warmup} style={{ width: `${Math.min(100, (100 * snapshot.warmup) / steps)}%` }}>
          <span>warm-up</span>
        </div>
      )}
      <CursorLine snapshot={snapshot} />
      {pointed && pointed.step < steps && <Readout lane={lane} snapshot={snapshot} pointed={pointed} />}
    </div>
  );
}

function CursorLine({ snapshot }: { snapshot: Snapshot }): ReactElement {
  const share = (useCursorIn(snapshot) + 0.5) / snapshot.series.length;
  return <div className={styles.cursor} style={{ translate: `${100 * share}%` }} />;
}
