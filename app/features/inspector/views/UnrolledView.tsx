import { type CSSProperties, type ReactElement, useMemo, useRef, useState } from 'react';
import { range, required } from '../../../../engine/collections.ts';
import { runStart } from '../../../../engine/inspect/resets.ts';
import type { Recording } from '../../../../engine/session/snapshot.ts';
import { useProject } from '../../../state/project/store.ts';
import { classes } from '../../../ui/classes.ts';
import { NumberField } from '../../../ui/fields.tsx';
import { formatCount } from '../../../ui/format.ts';
import { useSize } from '../../../ui/useSize.ts';
import { NODE_KINDS } from '../../common/kinds.ts';
import { brief } from '../brief.ts';
import { roundedPeak, tint } from '../colours.ts';
import { moveCursor, useCursorIn } from '../cursor.ts';
import type { ViewProps } from '../focus.ts';
import { vectorAt } from '../grids.ts';
import { useUnit } from '../store.ts';
import { Aside, Main } from './frame.tsx';
import styles from './unrolled.module.css';
import { type Arrow, arrowsOf, seatsOf } from './unrolled.ts';

/** In pixels. */
const [HEADING, BOX, LEAST_PITCH, LEAST_WIDTH, MOST_WIDTH] = [20, 24, 38, 84, 120];
const MOST_CELLS = 16;

interface Box {
  x: number;
  y: number;
  width: number;
  /** Where its column ends. */
  gutter: number;
}

export function UnrolledView({ snapshot }: ViewProps): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const room = useSize(holder);
  const { nodes, edges } = useProject(({ project }) => project);
  const [seats, arrows] = useMemo(
    () => [seatsOf({ nodes, edges }), arrowsOf({ nodes, edges })] as const,
    [nodes, edges],
  );
  const [asked, ask] = useState<number>();
  const now = useCursorIn(snapshot);
  const levels = 1 + Math.max(...[...seats.values()].map(({ level }) => level));
  const widest = Math.max(...[...seats.values()].map(({ peers }) => peers));
  const fewest = room.width < 3 * widest * LEAST_WIDTH ? 2 : 3;
  const fitting = Math.max(fewest, Math.min(5, Math.floor(room.width / (widest * LEAST_WIDTH + 30))));
  const count = Math.min(asked ?? fitting, snapshot.series.length);
  const first = Math.max(0, Math.min(now - Math.floor(count / 2), snapshot.series.length - count));
  const steps = range(count).map((slot) => first + slot);
  const column = Math.max(room.width / count, widest * LEAST_WIDTH);
  const pitch = Math.max(LEAST_PITCH, (room.height - HEADING - 4) / levels);
  const height = HEADING + levels * pitch;

  const boxOf = (id: string, step: number): Box => {
    const { level, place, peers } = required(seats.get(id), id);
    const share = (column - 16) / peers;
    const x = (step - first) * column + 8 + (place + 0.5) * share;
    return {
      x,
      gutter: (step - first + 1) * column,
      y: height - (level + 0.5) * pitch,
      width: Math.min(MOST_WIDTH, share - (peers > 1 ? 6 : 36)),
    };
  };
  // A tap that reaches far back would only cross the whole picture from nowhere.
  const isDrawn = ({ lag }: Arrow, step: number): boolean =>
    step - lag >= Math.max(0, first - 1) &&
    step - lag < snapshot.series.length &&
    runStart(snapshot.resets, step - lag) === runStart(snapshot.resets, step) &&
    (Math.abs(lag) <= 1 || step === now);
  return (
    <>
      <Main label="Unrolled graph">
        <div ref={holder} className={styles.holder}>
          {room.width > 0 && (
            <svg width={count * column} height={height} className={styles.unrolled}>
              <title>The graph at each of {count} timesteps</title>
              <marker
                id="unrolled-head"
                viewBox="0 0 6 6"
                refX={6}
                refY={3}
                markerWidth={7}
                markerHeight={7}
                markerUnits="userSpaceOnUse"
                orient="auto"
              >
                <path d="M0,0L6,3L0,6Z" />
              </marker>
              {steps.map((step) => (
                <g
                  key={step - first}
                  className={classes(styles.step, step === now && styles.now)}
                  onPointerDown={() => moveCursor(step)}
                >
                  <rect x={(step - first) * column + 2} width={column - 4} height={height} rx={6} />
                  <text x={(step - first + 0.5) * column} y={14}>
                    t = {formatCount(snapshot.from + step)}
                  </text>
                </g>
              ))}
              {steps.flatMap((step) =>
                arrows
                  .filter((arrow) => isDrawn(arrow, step))
                  .map((arrow) => (
                    <path
                      key={JSON.stringify([step - first, arrow])}
                      className={classes(styles.arrow, arrow.lag !== 0 && styles.carried, step !== now && styles.faint)}
                      d={pathOf(boxOf(arrow.from, step - arrow.lag), boxOf(arrow.to, step), arrow, pitch)}
                      markerEnd="url(#unrolled-head)"
                    />
                  )),
              )}
              {steps.flatMap((step) =>
                [...seats.values()].map(({ node }) => {
                  const recording = snapshot.signals.get(node.id);
                  const family = NODE_KINDS[node.type].family;
                  return (
                    recording && (
                      <NodeBox
                        key={`${step - first} ${node.id}`}
                        {...boxOf(node.id, step)}
                        recording={recording}
                        step={step}
                        family={family}
                      />
                    )
                  );
                }),
              )}
            </svg>
          )}
        </div>
      </Main>
      <Aside label="Unrolled graph settings">
        <NumberField whole label="Steps shown" value={count} min={2} max={9} onChange={ask} />
        <p>
          The same graph, with the <b>same weights</b>, once for each timestep. Every loop has become a dashed arrow
          from one copy to another.
        </p>
        <p>
          Training sends its gradients back along these arrows. Values are in the model's units; a wide node shows the
          selected unit's.
        </p>
      </Aside>
    </>
  );
}

/** Arrows between copies keep to the gutters between columns and levels, so that they cross no node. */
function pathOf(from: Box, to: Box, { lag, track }: Arrow, pitch: number): string {
  const [start, end] = [from.y - BOX / 2, to.y + BOX / 2];
  if (lag === 0 && start - end < pitch) return `M${from.x},${start}L${to.x},${end}`;
  const way = lag < 0 ? -1 : 1;
  const side = from.x + (way * from.width) / 2;
  if (Math.abs(lag) === 1 && from.y === to.y)
    return `M${side},${from.y + (lag < 0 ? 7 : 0)}H${to.x - (way * to.width) / 2}`;
  const gutter = lag === 0 ? side + 6 : from.gutter + 8 * (track - 0.5);
  const below = end + (0.45 + 0.35 * track) * (pitch - BOX);
  return `M${side},${from.y}H${gutter}V${below}H${to.x + (lag === 0 ? 1 : -1) * (to.width / 4)}V${end}`;
}

function NodeBox({
  x,
  y,
  width,
  recording,
  step,
  family,
}: Box & { recording: Recording; step: number; family: string }): ReactElement {
  const values = vectorAt(recording, step);
  const unit = useUnit((chosen) => Math.min(chosen.unit, values.length - 1));
  const cells = Math.min(values.length, MOST_CELLS);
  const peak = roundedPeak(recording.peak);
  const letters = Math.max(2, Math.floor((width - 40) / 6));
  const { name } = recording;
  return (
    <g
      className={styles.node}
      transform={`translate(${x - width / 2} ${y - BOX / 2})`}
      style={{ '--family': `var(--family-${family})` } as CSSProperties}
      data-unrolled={`${name} ${step}`}
    >
      <rect width={width} height={BOX} rx={4} />
      <text x={5} y={13}>
        {name.length > letters ? `${name.slice(0, letters - 1)}…` : name}
      </text>
      <text x={width - 5} y={13} className={styles.value}>
        {brief(values[unit])}
      </text>
      {range(cells).map((cell) => (
        <rect
          key={cell}
          x={4 + (cell * (width - 8)) / cells}
          y={BOX - 8}
          width={(width - 8) / cells}
          height={5}
          style={{ fill: tint(values[Math.floor((cell * values.length) / cells)] / peak) }}
        />
      ))}
    </g>
  );
}
