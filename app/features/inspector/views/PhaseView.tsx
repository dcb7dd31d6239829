import { Locate } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { Button } from '../../../ui/Button.tsx';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import { useCursorIn } from '../cursor.ts';
import { MARGIN } from '../draw.ts';
import { useUnitIn, type ViewProps } from '../focus.ts';
import { gridOf } from '../grids.ts';
import { type Picture, saveCsv, savePng, timesteps } from '../save.ts';
import { showFixedPoints, usePhase, useProbe } from '../store.ts';
import { type Span, useSpanIn } from '../zoom.ts';
import { Aside, Main, SaveButtons, SignalField } from './frame.tsx';
import { AxesFields, Portrait } from './PhasePortrait.tsx';
import { drawPortrait, type Plane, planeOf } from './portrait.ts';
import styles from './views.module.css';

export function PhaseView(props: ViewProps): ReactElement {
  const { snapshot } = props;
  const { recording } = useUnitIn(props);
  const choice = usePhase();
  const span = useSpanIn(snapshot);
  const now = useCursorIn(snapshot);
  const isStepping = useProbe((probing) => probing.isStepping);
  const { length } = snapshot.series;
  const grid = useMemo(() => gridOf(recording, snapshot.resets), [recording, snapshot]);
  const plane = useMemo(() => planeOf(grid, length, choice), [grid, length, choice]);
  const title = `${recording.name} phase portrait`;
  const steps = isStepping ? Math.max(0, Math.min(span.steps, now + 1 - span.first)) : span.steps;
  return (
    <>
      <Main label="Phase portrait">
        <div className={styles.phase}>
          <Portrait title={title} plane={plane} first={span.first} steps={steps} now={now} />
          <div className={styles.caption}>
            <p>
              The path of <b>{recording.name}</b>, from faint to strong as time passes. A loop is an oscillation, and a
              point where paths end is a state that the model rests in.
            </p>
            <p>
              At t = {formatCount(snapshot.from + now)} it is at (
              <b data-figure="across">{formatNumber(plane[0].valueAt(now))}</b>,{' '}
              <b data-figure="up">{formatNumber(plane[1].valueAt(now))}</b>).
            </p>
          </div>
        </div>
      </Main>
      <Aside label="Phase portrait settings">
        <SignalField {...props} />
        <AxesFields rows={grid.rows} />
        {grid.rows > 1 && choice.axes === 'components' && (
          <p>The principal components: the two directions in which it varies most.</p>
        )}
        <Button icon={Locate} title="Draw the fixed points and the flow on this portrait" onClick={showFixedPoints}>
          Fixed points
        </Button>
        <SaveButtons
          csv={() => saveCsv(title, length, [timesteps(snapshot), ...plane])}
          png={() => savePng(pictureOf(title, plane, span))}
        />
      </Aside>
    </>
  );
}

function pictureOf(title: string, plane: Plane, { first, steps }: Span): Picture {
  const side = 480;
  const marks = (...ends: number[]): Picture['down']['marks'] =>
    ends.map((value, end) => ({ label: formatNumber(value), at: Math.abs(end - MARGIN / side) }));
  const [across, up] = plane;
  return {
    title,
    layers: [(canvas, frame) => drawPortrait(canvas, plane, first, frame)],
    size: { width: side, height: side, steps },
    across: { label: across.label, marks: marks(across.low, across.high) },
    down: { label: up.label, marks: marks(up.high, up.low) },
    key: [],
  };
}
