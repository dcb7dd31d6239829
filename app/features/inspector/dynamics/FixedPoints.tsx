// The phase portrait, with the fixed points and the flow for a held input.
import type { Remote } from 'comlink';
import { type ReactElement, useMemo, useState } from 'react';
import { range, required } from '../../../../engine/collections.ts';
import type { Landscape, LandscapeQuestion } from '../../../../engine/inspect/dynamics/landscape.ts';
import {
  DYNAMICS_LIMITS,
  inputAt,
  type System,
  stateBefore,
  stateOffset,
  stateSize,
} from '../../../../engine/inspect/dynamics/system.ts';
import { dependenciesOf, reachable, type Value } from '../../../../engine/program/program.ts';
import type { DynamicsWorker } from '../../../../workers/dynamics.ts';
import { Notice } from '../../../ui/layout.tsx';
import { useCursorIn } from '../cursor.ts';
import { useUnitIn } from '../focus.ts';
import { gridOf } from '../grids.ts';
import { useDynamics, usePhase } from '../store.ts';
import { Aside, Main, SignalField } from '../views/frame.tsx';
import { AxesFields, Portrait } from '../views/PhasePortrait.tsx';
import { type Plane, planeOf } from '../views/portrait.ts';
import { useSpanIn } from '../zoom.ts';
import styles from './dynamics.module.css';
import { HeldFields } from './HeldFields.tsx';
import { typicalInput, withTyped } from './held-input.ts';
import { FlowField, PointMarks } from './marks.tsx';
import { PointTable } from './PointTable.tsx';
import { PartField, type PartProps, Unanswered } from './parts.tsx';
import { useAnswer } from './useAnswer.ts';

/** The path goes along with the question, so that it is always drawn in the same plane as the answer. */
interface Question extends LandscapeQuestion {
  plane: Plane;
}

/** How many of the run's states the search may start from. */
const SAMPLES = 64;

const ask = (worker: Remote<DynamicsWorker>, { plane: _, ...question }: Question): Promise<Landscape> =>
  worker.landscapeOf(question);

export function FixedPoints(props: PartProps): ReactElement {
  const size = stateSize(props.system.program);
  if (size > 0 && size <= DYNAMICS_LIMITS.stateForFixedPoints) return <Search {...props} />;
  return (
    <>
      <Main label="Fixed points">
        <Notice tone="info">
          {size === 0
            ? 'This model has no state, so it has no fixed points. Add a cell or a delay.'
            : `This model's states and delay lines hold ${size} numbers, and the limit for finding fixed points is ${DYNAMICS_LIMITS.stateForFixedPoints}. Use fewer units or shorter delays.`}
        </Notice>
      </Main>
      <Aside label="Dynamics settings">
        <PartField />
      </Aside>
    </>
  );
}

function Search(props: PartProps): ReactElement {
  const { snapshot, system, node } = props;
  const { states } = system.program;
  const { length } = snapshot.series;
  const span = useSpanIn(snapshot);
  const now = useCursorIn(snapshot);
  const choice = usePhase();
  const chosen = useUnitIn(props).recording.name;
  const index = useMemo(() => stateToShow(system, node, chosen), [system, node, chosen]);
  const { name, width, depth } = states[index];
  const input = useHeldInput(props, now);

  const wanted = useMemo((): Question => {
    const grid = gridOf(required(snapshot.signals.get(name), name), snapshot.resets);
    const plane = planeOf(grid, length, choice);
    const [across, up] = plane.map(({ direction: own, origin, low, high }) => {
      const direction = new Float64Array(stateSize(system.program));
      direction.set(own, stateOffset(system.program, index));
      return { direction, origin, low, high };
    });
    const visited = range(SAMPLES).map((sample) =>
      stateBefore(system, snapshot, Math.ceil(((sample + 1) * length) / SAMPLES)),
    );
    return { system, ports: snapshot.ports, input, visited, axes: [across, up], isLagged: grid.rows === 1, plane };
  }, [snapshot, system, name, index, length, choice, input]);
  const { question, answer, problem } = useAnswer(ask, wanted);
  const plane = useMemo(
    (): Plane | undefined =>
      question &&
      answer && [
        { ...question.plane[0], ...answer.extents[0] },
        { ...question.plane[1], ...answer.extents[1] },
      ],
    [question, answer],
  );
  const [picked, pick] = useState<number>();

  return (
    <>
      <Main label="Fixed points">
        {question && answer && plane ? (
          <div className={styles.room}>
            <div className={styles.points} aria-busy={question !== wanted}>
              <Portrait
                title={`${name} with its fixed points and flow`}
                plane={plane}
                {...span}
                now={now}
                overlay={(size) => (
                  <>
                    <FlowField arrows={answer.arrows} plane={plane} size={size} />
                    <PointMarks points={answer.points} plane={plane} size={size} picked={picked} onPick={pick} />
                  </>
                )}
              />
              <PointTable
                points={answer.points}
                outputs={question.ports.outputs}
                plane={plane}
                picked={picked}
                onPick={pick}
              />
            </div>
          </div>
        ) : (
          <Unanswered problem={problem} doing="Searching for fixed points…" />
        )}
      </Main>
      <Aside label="Dynamics settings">
        <PartField />
        <HeldFields {...props} input={input} />
        <p>
          While the input is held, <b>{name}</b> follows the arrows. At a fixed point it stays. The line is its path in
          this run.
        </p>
        {states.filter((state) => state.node === node).length > 1 && <SignalField {...props} />}
        <AxesFields rows={width * depth} />
      </Aside>
    </>
  );
}

/** The chosen signal if it is a state. Failing that, one of its node, one that lies on a loop, and the largest. */
function stateToShow({ program }: System, node: string, chosen: string): number {
  const loops = new Set(
    program.states.filter(({ next }) => {
      const needs = (value: Value): Value[] => dependenciesOf(program, value);
      return reachable(needs(next), needs).has(next);
    }),
  );
  const ranked = program.states.toSorted(
    (a, b) =>
      Number(b.name === chosen) - Number(a.name === chosen) ||
      Number(b.node === node) - Number(a.node === node) ||
      Number(loops.has(b)) - Number(loops.has(a)) ||
      b.width * b.depth - a.width * a.depth,
  );
  return program.states.indexOf(ranked[0]);
}

/** Stays the same array for as long as its numbers do, so that moving the cursor starts no needless search. */
function useHeldInput({ snapshot }: PartProps, now: number): Float64Array {
  const { held, typed } = useDynamics();
  const typical = useMemo(() => typicalInput(snapshot), [snapshot]);
  const base = held === 'typical' ? typical : inputAt(snapshot.ports.inputs, snapshot, now);
  const key = JSON.stringify(withTyped(snapshot, base, typed));
  return useMemo(() => Float64Array.from(JSON.parse(key) as number[]), [key]);
}
