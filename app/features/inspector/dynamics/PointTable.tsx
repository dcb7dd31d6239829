import type { ReactElement } from 'react';
import { groupBy, lowest, range } from '../../../../engine/collections.ts';
import { plural } from '../../../../engine/errors.ts';
import { type Stability, sizeOf } from '../../../../engine/inspect/dynamics/modes.ts';
import type { Port } from '../../../../engine/model/ports.ts';
import styles from './dynamics.module.css';
import { isOnPlot, KindIcon, type PointsProps } from './marks.tsx';
import { nearOne, signed } from './parts.tsx';
import { Table } from './Table.tsx';

const MEANINGS: Record<Stability, string> = {
  stable: 'a nudged state comes back',
  marginal: 'a nudged state stays where it is put',
  saddle: 'some nudges fade, others grow',
  unstable: 'a nudged state leaves',
};

/** How many of each kind were found, and what the model puts out at each. */
export function PointTable({
  points,
  outputs,
  plane,
  picked,
  onPick,
}: PointsProps & { outputs: Port[] }): ReactElement {
  const hidden = points.filter(({ place }) => !isOnPlot(place, plane)).length;
  const columns = outputs.flatMap(({ scales }) => scales.map(({ column }) => column));
  return (
    <div className={styles.found}>
      <ul aria-label="Fixed points found">
        {[...groupBy(points, ({ stability }) => stability)].map(([kind, { length }]) => (
          <li key={kind}>
            <KindIcon kind={kind} />
            <b>{kind === 'saddle' ? plural(length, kind) : `${length} ${kind}`}</b>
            {MEANINGS[kind]}
          </li>
        ))}
        {points.length === 0 && (
          <li>No fixed point was found. With this input held, the state may keep drifting or circling.</li>
        )}
        {hidden > 0 && <li>Too far away to draw: {hidden}</li>}
      </ul>
      <Table
        label="Each fixed point"
        headings={[
          { text: 'Point', hint: 'Whether nearby states come back to it' },
          ...columns.map((column) => ({
            text: column,
            hint: `What the model gives for ${column} there, in the data's units`,
          })),
          { text: 'Largest |λ|', hint: 'The size of the largest eigenvalue there. Below 1, the point is stable.' },
        ]}
        rows={points.map((point) => [
          <>
            <KindIcon kind={point.stability} />
            {point.stability}
          </>,
          ...readings(outputs, point.outputs),
          nearOne(sizeOf(point.modes[0])),
        ])}
        picked={picked}
        onPick={onPick}
      />
    </div>
  );
}

/** Each column's value in the data's units, or its likeliest class. */
function readings(ports: Port[], outputs: Float64Array): string[] {
  let end = 0;
  return ports.flatMap(({ width, scales, classes }) => {
    end += width;
    const own = outputs.subarray(end - width, end);
    if (classes) return classes[lowest(range(width), (unit) => -own[unit])];
    return scales.map(({ mean, deviation }, unit) => signed(mean + deviation * own[unit]));
  });
}
