// The text itself, each character on the colour of one unit just after reading it.
import { type ReactElement, useMemo } from 'react';
import { range } from '../../../../engine/collections.ts';
import { formatNumber } from '../../../ui/format.ts';
import { roundedPeak, tint } from '../colours.ts';
import { moveCursor, useCursorIn } from '../cursor.ts';
import { useUnitIn, type ViewProps } from '../focus.ts';
import { gridOf } from '../grids.ts';
import { Ramp } from '../Ramp.tsx';
import { characterAt, visible } from '../text.ts';
import { Aside, Main, SignalField, UnitField } from './frame.tsx';
import styles from './views.module.css';

/** Characters on one page. The page turns with the time cursor. */
const PAGE = 1000;
/** The share of full colour at the peak, which leaves the letters legible. */
const STRONGEST = 0.55;

export function TextView(props: ViewProps): ReactElement {
  const { snapshot } = props;
  const { recording, unit } = useUnitIn(props);
  const now = useCursorIn(snapshot);
  const first = now - (now % PAGE);
  const peak = roundedPeak(recording.peak);
  const characters = useMemo(() => {
    const { valueAt } = gridOf(recording, snapshot.resets);
    return range(Math.min(PAGE, snapshot.series.length - first)).map((index) => {
      const step = first + index;
      const [character, value] = [characterAt(snapshot, step), valueAt(step, unit)];
      return (
        <span
          key={step}
          title={formatNumber(value)}
          style={{ background: tint((STRONGEST * value) / peak) }}
          onPointerDown={() => moveCursor(step)}
        >
          {character === '\n' ? '↵\n' : character}
        </span>
      );
    });
  }, [snapshot, recording, unit, first, peak]);
  return (
    <>
      <Main label="Text coloured by a unit">
        <p className={styles.text}>{characters.with(now - first, <mark key="now">{characters[now - first]}</mark>)}</p>
      </Main>
      <Aside label="Text colouring">
        <SignalField {...props} />
        <UnitField {...props} />
        <Ramp map="signed" peak={peak} />
        <p>
          After reading “{visible(characterAt(snapshot, now))}”, unit {unit + 1} holds{' '}
          <b data-figure="unit">{formatNumber(gridOf(recording, snapshot.resets).valueAt(now, unit))}</b>.
        </p>
        <p>Try the units in turn. Some learn to follow spaces, vowels or the ends of lines.</p>
      </Aside>
    </>
  );
}
