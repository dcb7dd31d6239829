// Experiments on the model: a test input, one step at a time, a reset of the state, a silenced unit.
import { RotateCcw, StepForward, Volume2, VolumeX } from 'lucide-react';
import { type ReactElement, useMemo, useRef } from 'react';
import { range } from '../../../../engine/collections.ts';
import { channelsOf, drivenChannel, levelAt } from '../../../../engine/inspect/probe.ts';
import { pooled, scoreColumns } from '../../../../engine/model/score.ts';
import type { Snapshot } from '../../../../engine/session/snapshot.ts';
import { LONGEST_STRETCH } from '../../../../engine/session/stretch.ts';
import { Button } from '../../../ui/Button.tsx';
import { NumberField, SelectField } from '../../../ui/fields.tsx';
import { formatNumber } from '../../../ui/format.ts';
import { moveCursor, nudgeCursor, useCursorIn } from '../cursor.ts';
import { useUnitIn, type ViewProps } from '../focus.ts';
import { LaneRow } from '../LaneRow.tsx';
import { dataLanes, type Lane } from '../lanes.ts';
import type { Sketch } from '../Plot.tsx';
import { canSilence, isAmong, type Probing, toggleSilence, useProbe } from '../store.ts';
import { Aside, Buttons, SignalField, UnitField } from './frame.tsx';
import { Signals } from './SignalsView.tsx';

const SHAPES: { value: Probing['shape']; label: string }[] = [
  { value: 'data', label: 'The data' },
  { value: 'step', label: 'Step' },
  { value: 'impulse', label: 'Impulse' },
  { value: 'sine', label: 'Sine' },
  { value: 'drawn', label: 'Drawn' },
];

export function ProbeView(props: ViewProps): ReactElement {
  const { snapshot } = props;
  return (
    <>
      <Signals {...props} inputs={<Inputs snapshot={snapshot} />} />
      <Aside label="Probe settings">
        <InputFields snapshot={snapshot} />
        <Stepping snapshot={snapshot} />
        <hr />
        <Silencing {...props} />
        <Effect snapshot={snapshot} />
      </Aside>
    </>
  );
}

/** Joins two points of a drawn input with a straight line. */
function drawLine(from: { step: number; level: number }, to: typeof from): void {
  useProbe.setState(({ drawn, length }) => ({
    drawn: range(length).map((step) => {
      const share = to.step === from.step ? (step === to.step ? 1 : -1) : (step - from.step) / (to.step - from.step);
      return share < 0 || share > 1 ? (drawn[step] ?? 0) : from.level + share * (to.level - from.level);
    }),
  }));
}

function Inputs({ snapshot }: { snapshot: Snapshot }): ReactElement[] {
  const { probe, ports } = snapshot;
  const last = useRef({ step: 0, level: 0 });
  const sketch: Sketch = (step, level, isNewStroke) => {
    const point = { step, level: Math.max(-1, Math.min(1, level)) };
    drawLine(isNewStroke ? point : last.current, point);
    last.current = point;
  };
  const lanes = useMemo((): Lane[] => {
    if (probe?.shape !== 'drawn' || ports.inputs.length === 0) return dataLanes(snapshot, 'inputs');
    const valueAt = (step: number): number => probe.height * levelAt(probe, step);
    return [
      {
        kind: 'lines',
        id: 'input drawn',
        title: drivenChannel(ports.inputs, probe)?.label ?? '',
        caption: 'drag to draw',
        weight: 3,
        extent: { low: -probe.height, high: probe.height },
        curves: [{ label: 'Scaled', colour: '--family-data', width: 1.5, valueAt }],
      },
    ];
  }, [snapshot, probe, ports]);
  return lanes.map((lane) => (
    <LaneRow key={lane.id} lane={lane} snapshot={snapshot} sketch={lane.id === 'input drawn' ? sketch : undefined} />
  ));
}

function InputFields({ snapshot }: { snapshot: Snapshot }): ReactElement {
  const { shape, channel, height, period, length, drawn } = useProbe();
  const step = useCursorIn(snapshot);
  const channels = channelsOf(snapshot.ports.inputs);
  const set = useProbe.setState;
  const feed = (
    <SelectField
      label="Feed"
      value={shape}
      choices={SHAPES}
      onChange={(chosen) => set({ shape: chosen, resets: [] })}
    />
  );
  if (shape === 'data') return feed;
  return (
    <>
      {feed}
      {channels.length > 1 && (
        <SelectField
          label="Into"
          value={String(channel)}
          choices={channels.map(({ label }, index) => ({ value: String(index), label }))}
          onChange={(index) => set({ channel: Number(index) })}
        />
      )}
      <NumberField
        label="Height"
        hint="In the model's units: standard deviations from the input's mean"
        value={height}
        min={-1e6}
        max={1e6}
        onChange={(chosen) => set({ height: chosen })}
      />
      {shape === 'sine' && (
        <NumberField label="Period" value={period} min={2} onChange={(chosen) => set({ period: chosen })} />
      )}
      {shape === 'drawn' && (
        <NumberField
          label="At the cursor"
          hint="The input at the time cursor, as a share of the height"
          value={Number((drawn[step] ?? 0).toFixed(3))}
          min={-1}
          max={1}
          onChange={(level) => drawLine({ step, level }, { step, level })}
        />
      )}
      <NumberField
        whole
        label="Length"
        value={length}
        min={20}
        max={LONGEST_STRETCH}
        onChange={(chosen) => set({ length: chosen })}
      />
    </>
  );
}

function Stepping({ snapshot }: { snapshot: Snapshot }): ReactElement {
  const { isStepping, resets } = useProbe();
  const step = useCursorIn(snapshot);
  const isReset = resets.includes(step);
  const advance = (): void => {
    if (isStepping) nudgeCursor(1);
    else moveCursor(0);
    useProbe.setState({ isStepping: true });
  };
  return (
    <Buttons>
      <Button
        icon={StepForward}
        aria-label="Advance one timestep"
        title="Run from the start, one timestep at a time, with what comes later hidden"
        onClick={advance}
      >
        Advance
      </Button>
      <Button
        icon={RotateCcw}
        aria-pressed={isReset}
        title="Clear every state and delay just before the step at the time cursor"
        disabled={step === 0}
        onClick={() => useProbe.setState({ resets: isReset ? resets.filter((at) => at !== step) : [...resets, step] })}
      >
        Reset state
      </Button>
    </Buttons>
  );
}

function Silencing(props: ViewProps): ReactElement {
  const { recording, unit } = useUnitIn(props);
  const chosen = { signal: recording.name, unit };
  const isSilenced = useProbe(({ silenced }) => isAmong(silenced, chosen));
  if (!canSilence(recording)) return <p>Select a cell or a dense layer to silence one of its units.</p>;
  return (
    <>
      <SignalField {...props} />
      <UnitField {...props} />
      <Button
        icon={isSilenced ? Volume2 : VolumeX}
        title="Hold it at zero at every step. Training is not affected."
        onClick={() => toggleSilence(chosen)}
      >
        {isSilenced ? 'Restore this unit' : 'Silence this unit'}
      </Button>
    </>
  );
}

function Effect({ snapshot }: { snapshot: Snapshot }): ReactElement | undefined {
  const { ports, series, outputs, intact, warmup, probe } = snapshot;
  if (!intact || probe) return undefined;
  const hasClasses = ports.outputs.some(({ classes }) => classes);
  const [before, after] = [intact, outputs].map((each) => {
    const error = pooled(
      scoreColumns(ports.outputs, [series], [{ outputs: each, signals: new Map() }], warmup),
      'error',
    );
    return formatNumber(hasClasses ? error : Math.sqrt(error), 4);
  });
  return (
    <p role="status">
      {hasClasses ? 'Cross-entropy' : 'RMSE'} on the steps shown goes from <b>{before}</b> to{' '}
      <b data-figure="tampered">{after}</b>.
    </p>
  );
}
