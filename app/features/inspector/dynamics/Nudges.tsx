// The step at the time cursor, linearised: its eigenvalues, and its frequency response.
import type { Remote } from 'comlink';
import { FileSpreadsheet } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { channelsIn } from '../../../../engine/inspect/dynamics/channels.ts';
import type { Linearised, LinearQuestion } from '../../../../engine/inspect/dynamics/linearise.ts';
import { fateOf, type Mode, memoryTime, sizeOf } from '../../../../engine/inspect/dynamics/modes.ts';
import type { Response } from '../../../../engine/inspect/dynamics/response.ts';
import { inputAt, stateBefore } from '../../../../engine/inspect/dynamics/system.ts';
import type { DynamicsWorker } from '../../../../workers/dynamics.ts';
import { Button } from '../../../ui/Button.tsx';
import { SelectField } from '../../../ui/fields.tsx';
import { formatNumber } from '../../../ui/format.ts';
import { useCursorIn } from '../cursor.ts';
import { saveCsv } from '../save.ts';
import { useDynamics } from '../store.ts';
import { Aside, Main } from '../views/frame.tsx';
import styles from './dynamics.module.css';
import { ModeTable } from './ModeTable.tsx';
import { PartField, type PartProps, signed, Unanswered } from './parts.tsx';
import { ResponsePlot } from './ResponsePlot.tsx';
import { UnitCircle } from './UnitCircle.tsx';
import { useAnswer } from './useAnswer.ts';

const ask = (worker: Remote<DynamicsWorker>, question: LinearQuestion): Promise<Linearised> =>
  worker.linearise(question);

/** The work grows with the cube of the state, and from this size on it could be taken for a hang. */
const SLOW_STATE = 200;

function workingOn(size: number): string {
  const warning = size < SLOW_STATE ? '' : ` With ${size} numbers of state, this takes several seconds.`;
  return `Working out the eigenvalues…${warning}`;
}

export function Nudges({ snapshot, system }: PartProps): ReactElement {
  const { ports } = snapshot;
  const now = useCursorIn(snapshot);
  const channels = { from: channelsIn(ports.inputs), to: channelsIn(ports.outputs) };
  const from = useDynamics((chosen) => (chosen.from < channels.from.length ? chosen.from : 0));
  const to = useDynamics((chosen) => (chosen.to < channels.to.length ? chosen.to : 0));
  const wanted = useMemo(() => {
    const point = { state: stateBefore(system, snapshot, now), input: inputAt(ports.inputs, snapshot, now) };
    return { system, ports, point, from, to };
  }, [system, snapshot, ports, now, from, to]);
  const { question, answer, problem } = useAnswer(ask, wanted);
  const [picked, pick] = useState<number>();
  return (
    <>
      <Main label="Dynamics at the cursor">
        {question && answer ? (
          <div className={styles.room}>
            <div className={styles.nudges} aria-busy={question !== wanted}>
              <UnitCircle modes={answer.modes} picked={picked} onPick={pick} />
              <ModeTable modes={answer.modes} picked={picked} onPick={pick} />
              <ResponseOf question={question} response={answer.response} />
            </div>
          </div>
        ) : (
          <Unanswered problem={problem} doing={workingOn(wanted.point.state.length)} />
        )}
      </Main>
      <Aside label="Dynamics settings">
        <PartField />
        {(['from', 'to'] as const).map(
          (end) =>
            channels[end].length > 1 && (
              <SelectField
                key={end}
                label={end === 'from' ? 'Input' : 'Output'}
                value={String({ from, to }[end])}
                choices={channels[end].map(({ label }, index) => ({ value: String(index), label }))}
                onChange={(index) => useDynamics.setState({ [end]: Number(index) })}
              />
            ),
        )}
        <p>
          Each step multiplies a small nudge to the state by the eigenvalues.{' '}
          {answer && <Verdict modes={answer.modes} />}
        </p>
        {system.program.signals.some(({ spikes }) => spikes) && (
          <p>A small nudge changes no spike, so this holds only between spikes.</p>
        )}
        {answer && <SaveButtons {...answer} />}
      </Aside>
    </>
  );
}

function Verdict({ modes: [slowest] }: { modes: Mode[] }): ReactElement {
  if (!slowest) return <>This model has no state, so it has none.</>;
  if (sizeOf(slowest) === 0) return <>Here all are 0: a nudge only passes through, and is then gone.</>;
  const time = <b data-figure="memory">{formatNumber(memoryTime(slowest))}</b>;
  switch (fateOf(slowest)) {
    case 'fades':
      return <>Here all lie inside the circle, so it fades. The slowest part takes {time} steps to fall to 37%.</>;
    case 'stays':
      return <>Here the largest lies on the circle, so a part of it stays for good.</>;
    case 'grows':
      return <>Here the largest lies outside the circle, so it grows: 2.7 times in {time} steps.</>;
  }
}

function ResponseOf({ question, response }: { question: LinearQuestion; response?: Response }): ReactElement {
  if (!response) return <p className={styles.nothing}>This model has no input, so it has no frequency response.</p>;
  const { ports, from, to, system } = question;
  const [input, output] = [channelsIn(ports.inputs)[from], channelsIn(ports.outputs)[to]];
  const source = system.fedBack.includes(input.column) ? `a disturbance of ${input.label}` : input.label;
  const target = output.className === undefined ? output.label : `the score of ${output.label}`;
  if (!response.gains.some((gain) => gain > 0)) {
    return (
      <p className={styles.nothing}>
        At this step, a small change in {source} does not reach {target}, so there is no frequency response.
      </p>
    );
  }
  return (
    <ResponsePlot title={`Response of ${target} to ${source}`} response={response}>
      {Number.isFinite(response.steadyGain) && (
        <>
          steady gain <b data-figure="steady-gain">{signed(response.steadyGain)}</b>
        </>
      )}
    </ResponsePlot>
  );
}

function SaveButtons({ modes, response }: Linearised): ReactElement {
  const save = (name: string, table: Record<string, number[]>): void => {
    const columns = Object.entries(table).map(([label, values]) => ({ label, valueAt: (row: number) => values[row] }));
    saveCsv(name, Object.values(table)[0].length, columns);
  };
  const saveEigenvalues = (): void => {
    const all = modes.flatMap((mode) => (mode.imaginary > 0 ? [mode, { ...mode, imaginary: -mode.imaginary }] : mode));
    save('eigenvalues', { real: all.map(({ real }) => real), imaginary: all.map(({ imaginary }) => imaginary) });
  };
  const saveResponse = ({ frequencies, gains, phases }: Response): void =>
    save('frequency response', { 'cycles per step': frequencies, gain: gains, 'phase in degrees': phases });
  return (
    <div className={styles.saves}>
      <Button look="quiet" icon={FileSpreadsheet} disabled={modes.length === 0} onClick={saveEigenvalues}>
        Save eigenvalues
      </Button>
      <Button
        look="quiet"
        icon={FileSpreadsheet}
        disabled={!response}
        onClick={() => response && saveResponse(response)}
      >
        Save response
      </Button>
    </div>
  );
}
