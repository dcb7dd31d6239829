// The time axis that all lanes share, with the controls of its cursor.
import { ChevronLeft, ChevronRight, Pause, Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { range } from '../../../engine/collections.ts';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import { IconButton } from '../../ui/Button.tsx';
import { pressing } from '../../ui/commands/pressing.ts';
import { formatCount } from '../../ui/format.ts';
import { COMMANDS } from './commands.ts';
import { moveCursor, useCursor, useCursorIn } from './cursor.ts';
import styles from './Scrubber.module.css';
import { characterAt, isText, visible } from './text.ts';
import { ticksOf } from './ticks.ts';
import { useSpanIn } from './zoom.ts';

/** No more characters than this can be told apart along the axis. */
const MOST_CHARACTERS = 130;

export function Scrubber({ snapshot }: { snapshot: Snapshot }): ReactElement {
  const { first, steps: length } = useSpanIn(snapshot);
  const from = snapshot.from + first;
  const now = snapshot.from + useCursorIn(snapshot);
  const isPlaying = useCursor((cursor) => cursor.isPlaying);
  const halfSlot = `${50 / length}%`;
  return (
    <div className={styles.room}>
      <div className={styles.scrubber}>
        {isText(snapshot) && length <= MOST_CHARACTERS && (
          <p className={styles.characters} data-characters>
            {range(length).map((slot) => (
              <span key={slot} className={from + slot === now ? styles.present : undefined}>
                {visible(characterAt(snapshot, first + slot))}
              </span>
            ))}
          </p>
        )}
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
              value={now}
              onChange={(event) => moveCursor(event.target.valueAsNumber - snapshot.from)}
            />
          </div>
          {ticksOf(from, length).map((tick) => (
            <span key={tick} style={{ left: `${(100 * (tick - from + 0.5)) / length}%` }} aria-hidden>
              {formatCount(tick)}
            </span>
          ))}
        </div>
        <p className={styles.now}>
          timestep <b>{formatCount(now)}</b>
        </p>
      </div>
    </div>
  );
}
