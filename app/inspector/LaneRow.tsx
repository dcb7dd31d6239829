// One lane: its name and axis on the left, the plot, and its legend on the right.
import { type CSSProperties, type ReactElement, type ReactNode, useMemo } from 'react';
import type { Snapshot } from '../../engine/session/snapshot.ts';
import { formatNumber } from '../ui/format.ts';
import { MAPS } from './colours.ts';
import { useCursorIn } from './cursor.ts';
import { drawHeat, drawLines, drawTargets, extentOf } from './draw.ts';
import styles from './lanes.module.css';
import type { Curve, HeatLane, Lane, LineLane } from './lanes.ts';
import { Plot } from './Plot.tsx';

interface LaneProps<Kind = Lane> {
  lane: Kind;
  snapshot: Snapshot;
}

export function LaneRow({ lane, snapshot }: LaneProps): ReactElement {
  return lane.kind === 'lines' ? <Lines lane={lane} snapshot={snapshot} /> : <Heat lane={lane} snapshot={snapshot} />;
}

function Lines({ lane, snapshot }: LaneProps<LineLane>): ReactElement {
  const steps = snapshot.series.length;
  const extent = useMemo(() => extentOf(lane, steps), [lane, steps]);
  // Enough digits to tell the two ends apart, for a small signal on a large offset.
  const offset = Math.max(Math.abs(extent.low), Math.abs(extent.high)) / (extent.high - extent.low);
  const digits = Math.min(8, 3 + Math.max(0, Math.floor(Math.log10(offset)) - 1));
  return (
    <Row lane={lane} ticks={[formatNumber(extent.high, digits), formatNumber(extent.low, digits)]}>
      <Plot lane={lane} snapshot={snapshot} layers={[(canvas, frame) => drawLines(canvas, lane, extent, frame)]} />
      <div className={styles.legend}>
        {lane.curves.map((curve) => (
          <CurveKey key={curve.label} curve={curve} snapshot={snapshot} digits={digits} />
        ))}
      </div>
    </Row>
  );
}

function CurveKey({ curve, snapshot, digits }: { curve: Curve; snapshot: Snapshot; digits: number }): ReactElement {
  return (
    <p>
      <i style={{ background: `var(${curve.colour})`, ...(curve.isBand && { height: curve.width, opacity: 0.45 }) }} />
      {curve.label}
      <b>{formatNumber(curve.valueAt(useCursorIn(snapshot)), digits)}</b>
    </p>
  );
}

function Heat({ lane, snapshot }: LaneProps<HeatLane>): ReactElement {
  const { rows, tick, map, peak, targetAt } = lane;
  const layers = [drawHeat, ...(targetAt ? [drawTargets] : [])];
  const gradient = `linear-gradient(to right, ${MAPS[map].map((name) => `var(${name})`).join()})`;
  return (
    <Row lane={lane} ticks={rows > 1 ? [tick(0), tick(rows - 1)] : [tick(0)]}>
      <Plot
        lane={lane}
        snapshot={snapshot}
        layers={layers.map((draw) => (canvas, frame) => draw(canvas, lane, frame))}
      />
      <div className={styles.legend}>
        <div className={styles.ramp} style={{ background: gradient }} />
        <p className={styles.ends}>
          <span>{map === 'signed' ? `−${short(peak)}` : 0}</span>
          {map === 'signed' && <span>0</span>}
          <span>{short(peak)}</span>
        </p>
        {targetAt && (
          <p>
            <i className={styles.mark} />
            Target
          </p>
        )}
      </div>
    </Row>
  );
}

function short(peak: number): string {
  return peak >= 1e-3 && peak < 1e5 ? String(peak) : formatNumber(peak, 2);
}

function Row({ lane, ticks, children }: { lane: Lane; ticks: string[]; children: ReactNode }): ReactElement {
  const { title, caption, weight } = lane;
  const least = lane.kind === 'heat' ? Math.min(lane.rows, 128) / 2 : 26 * weight;
  return (
    <div className={styles.lane} style={{ flexGrow: weight, '--least': `${least}px` } as CSSProperties}>
      <p className={styles.name} title={`${title}: ${caption}`}>
        <strong>{title}</strong>
        <span>{caption}</span>
      </p>
      <p className={styles.ticks}>
        <span>{ticks[0]}</span>
        <span>{ticks[1]}</span>
      </p>
      {children}
    </div>
  );
}
