// The time axis that all lanes share, with the controls of its cursor.
import { ChevronLeft, ChevronRight, Pause, Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { range } from '../../engine/collections.ts';
import type { Snapshot } from '../../engine/session/snapshot.ts';
import { pressing } from '../training/pressing.ts';
import { IconButton } from '../ui/Button.tsx';
import { formatCount } from '../ui/format.ts';
import { COMMANDS } from './commands.ts';
import { moveCursor, useCursor, useCursorIn } from './cursor.ts';
import styles from './Scrubber.module.css';

const MOST_TICKS = 10;

/** Round timesteps within the stretch. */
function ticksOf(from: number, length: number): number[] {
  const decade = 10 ** Math.max(0, Math.floor(Math.log10(length / MOST_TICKS)));
  const gap = decade * ([1, 2, 5].find((factor) => length / (factor * decade) <= MOST_TICKS) ?? 10);
  const first = Math.ceil(from / gap) * gap;
  return range(Math.ceil((from + length - first) / gap)).map((index) => first + index * gap);
}

export function Scrubber({ snapshot }: { snapshot: Snapshot }): ReactElement {
  const { from } = snapshot;
  const { length } = snapshot.series;
  const step = useCursorIn(snapshot);
  const isPlaying = useCursor((cursor) => cursor.isPlaying);
  const halfSlot = `${50 / length}%`;
  return (
    <div className={styles.scrubber}>
      <div className={styles.buttons}>
        <IconButton icon={ChevronLeft} label={COMMANDS.earlier.label} {...pressing(COMMANDS.earlier)} />
        <IconButton
          icon={isPlaying ? Pause : Play}
          label={isPlaying ? 'Stop the time cursor' : 'Play through time'}
          {...pressing(COMMANDS.play)}
        />
        <IconButton icon={ChevronRight} label={COMMANDS.later.label} {...pressing(COMMANDS.later)} />
      </div>
      <div className={styles.axis}>
        <div className={styles.track} style={{ marginInline: halfSlot }}>
          <input
            type="range"
            aria-label="Time cursor"
            min={from}
            max={from + length - 1}
            value={from + step}
            onChange={(event) => moveCursor(event.target.valueAsNumber - from)}
          />
        </div>
        {ticksOf(from, length).map((tick) => (
          <span key={tick} style={{ left: `${(100 * (tick - from + 0.5)) / length}%` }} aria-hidden>
            {formatCount(tick)}
          </span>
        ))}
      </div>
      <p className={styles.now}>
        timestep <b>{formatCount(from + step)}</b>
      </p>
    </div>
  );
}
