// One lane: its name and axis on the left, the plot, and its legend and menu on the right.
import { Pin } from 'lucide-react';
import { type CSSProperties, type ReactElement, useMemo } from 'react';
import { range } from '../../../engine/collections.ts';
import type { Recording, Snapshot } from '../../../engine/session/snapshot.ts';
import { classes } from '../../ui/classes.ts';
import { formatNumber } from '../../ui/format.ts';
import { useCursorIn } from './cursor.ts';
import { axisOf, decadesIn, extentOf, layersOf, MARGIN } from './draw.ts';
import { columnsIn } from './grids.ts';
import { LaneMenu } from './LaneMenu.tsx';
import styles from './lanes.module.css';
import { attendedLane, type Curve, type HeatLane, type Lane, type LineLane, shifted } from './lanes.ts';
import { MatrixAtCursor } from './MatrixAtCursor.tsx';
import { type LaneProps, Plot, type Sketch, useRowIn } from './Plot.tsx';
import { Ramp } from './Ramp.tsx';
import { useInspector } from './store.ts';
import { useSpanIn } from './zoom.ts';

export function LaneRow({ lane, snapshot, sketch }: LaneProps & { sketch?: Sketch }): ReactElement {
  const { title, caption, weight } = lane;
  const { first, steps } = useSpanIn(snapshot);
  const isPinned = useInspector(({ pins }) => pins.includes(lane.id));
  const inSpan = useMemo(() => shifted(lane, first), [lane, first]);
  const layers = useMemo(() => layersOf(inSpan, steps), [inSpan, steps]);
  const { ends, digits } = useMemo(() => axisOf(inSpan, steps), [inSpan, steps]);
  return (
    <div className={styles.lane} style={{ flexGrow: weight, '--least': `${leastHeight(lane)}px` } as CSSProperties}>
      <p className={styles.name} title={`${title}: ${caption}`}>
        <strong>
          <bdi>
            {isPinned && <Pin aria-hidden />}
            {title}
          </bdi>
        </strong>
        <span>{caption}</span>
      </p>
      {inSpan.kind === 'lines' && inSpan.isLogarithmic ? (
        <Decades lane={inSpan} steps={steps} />
      ) : (
        <p className={styles.ticks}>
          <span>{ends[0]}</span>
          <span>{ends[1]}</span>
        </p>
      )}
      <Plot lane={lane} snapshot={snapshot} layers={layers} sketch={sketch} />
      <div className={styles.legend}>
        {lane.kind === 'heat' ? (
          <HeatKey lane={lane} snapshot={snapshot} />
        ) : (
          lane.curves.map((curve) => <CurveKey key={curve.label} curve={curve} snapshot={snapshot} digits={digits} />)
        )}
      </div>
      <LaneMenu lane={lane} snapshot={snapshot} />
    </div>
  );
}

function leastHeight(lane: Lane): number {
  if (lane.kind === 'lines') return 20 * lane.weight;
  if (columnsIn(lane.signal)) return 104;
  // A tick or a single bright cell needs more room than a shade does.
  return lane.isRaster || lane.signal?.lags ? Math.min(3 * lane.rows, 96) : Math.min(lane.rows, 128) / 2;
}

function Decades({ lane, steps }: { lane: LineLane; steps: number }): ReactElement {
  const extent = extentOf(lane, steps);
  return (
    <p className={classes(styles.ticks, styles.decades)} style={{ marginBlock: MARGIN }}>
      {decadesIn(extent).map((decade) => (
        <span key={decade} style={{ top: `${(100 * (extent.high - decade)) / (extent.high - extent.low)}%` }}>
          {decade === 0 ? 1 : `1e${decade}`}
        </span>
      ))}
    </p>
  );
}

function CurveKey({ curve, snapshot, digits }: { curve: Curve; snapshot: Snapshot; digits: number }): ReactElement {
  const { label, colour, width, isBand, isDashed } = curve;
  const look = isBand ? { borderWidth: width, opacity: 0.45 } : { borderTopStyle: isDashed ? 'dotted' : 'solid' };
  return (
    <p title={label}>
      <i style={{ color: `var(${colour})`, ...look } as CSSProperties} />
      <em>
        <bdi>{label}</bdi>
      </em>
      <b>{formatNumber(curve.valueAt(useCursorIn(snapshot)), digits)}</b>
    </p>
  );
}

function HeatKey({ lane, snapshot }: LaneProps<HeatLane>): ReactElement {
  const [step, { row, isChosen }] = [useCursorIn(snapshot), useRowIn(lane)];
  const { signal } = lane;
  const columns = columnsIn(signal);
  const entries = lane.isRaster || signal?.lags ? range(lane.rows).map((each) => lane.valueAt(step, each)) : [];
  const strongest = signal?.lags ? entries.indexOf(Math.max(...entries)) : -1;
  return (
    <>
      {columns && <MatrixAtCursor lane={lane} snapshot={snapshot} columns={columns} />}
      {lane.isRaster ? (
        <p>
          <em>Firing now</em>
          <b>{entries.filter((value) => value > 0).length}</b>
        </p>
      ) : (
        <Ramp map={lane.map} peak={lane.peak} />
      )}
      {strongest >= 0 && (
        <p data-figure="attended">
          <em>
            <bdi>Most on t = {snapshot.from + step - strongest}</bdi>
          </em>
          <b>{formatNumber(lane.valueAt(step, strongest), 2)}</b>
        </p>
      )}
      {lane.targetAt && !snapshot.probe && (
        <p>
          <i className={styles.mark} />
          Target
        </p>
      )}
      {isChosen && (
        <p>
          <em>
            <bdi>{lane.rowName(row)}</bdi>
          </em>
          <b>{formatNumber(lane.valueAt(step, row))}</b>
        </p>
      )}
    </>
  );
}

export function LaneRows({ lanes, snapshot }: { lanes: Lane[]; snapshot: Snapshot }): ReactElement[] {
  return lanes.map((lane) => <LaneRow key={lane.id} lane={lane} snapshot={snapshot} />);
}

/** Under the inputs, it shades those that the step at the time cursor attends to. */
export function AttendedRow({ weights, snapshot }: { weights: Recording; snapshot: Snapshot }): ReactElement {
  const step = useCursorIn(snapshot);
  const lane = useMemo(() => attendedLane(snapshot, weights, step), [snapshot, weights, step]);
  return <LaneRow lane={lane} snapshot={snapshot} />;
}
