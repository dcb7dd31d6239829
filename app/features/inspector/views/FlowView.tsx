// Gradient flow on the shared time axis. Kept curves are slid along so that their output step meets this one.
import { Bookmark, Crosshair, X } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { findNode } from '../../../../engine/edits/graph.ts';
import { type Flow, outputUnits } from '../../../../engine/inspect/flow.ts';
import type { Snapshot } from '../../../../engine/session/snapshot.ts';
import { currentProject } from '../../../state/project/store.ts';
import { useProgress } from '../../../state/training/store.ts';
import { Button } from '../../../ui/Button.tsx';
import { NumberField, SelectField } from '../../../ui/fields.tsx';
import { formatCount, formatNumber } from '../../../ui/format.ts';
import { Notice } from '../../../ui/layout.tsx';
import { cursorIn, useCursorIn } from '../cursor.ts';
import type { ViewProps } from '../focus.ts';
import { LaneRow } from '../LaneRow.tsx';
import type { Curve, LineLane } from '../lanes.ts';
import { type KeptCurve, useFlow, useKeptCurves } from '../store.ts';
import { Aside, Buttons, Main } from './frame.tsx';
import styles from './views.module.css';

const KEPT_COLOURS = ['--series-2', '--series-3', '--series-4', '--series-5'];
const OTHER_COLOURS = ['--family-cell', '--series-6', '--series-measured'];

export function FlowView({ snapshot, node }: ViewProps): ReactElement | undefined {
  return snapshot.flow && <FlowOf snapshot={snapshot} node={node} flow={snapshot.flow} />;
}

function FlowOf({ snapshot, node, flow }: ViewProps & { flow: Flow }): ReactElement {
  const { from, ports, series } = snapshot;
  const names = [...flow.influence.keys()];
  const signal = useFlow((chosen) => names.find((name) => name === chosen.signal) ?? names[0]);
  const kept = useKeptCurves();
  const outputs = outputUnits(ports.outputs);
  const lane = useMemo(() => laneOf(snapshot, node, flow, signal, kept), [snapshot, node, flow, signal, kept]);
  const influence = flow.influence.get(signal);
  return (
    <>
      <Main label="Gradient flow">
        {influence ? (
          <LaneRow lane={lane} snapshot={snapshot} />
        ) : (
          <Notice tone="warning">
            {flow.problem ?? 'This model has no input and no state for a gradient to reach.'}
          </Notice>
        )}
      </Main>
      <Aside label="Gradient flow settings">
        {outputs.length > 1 && (
          <SelectField
            label="Output"
            value={String(flow.output)}
            choices={outputs.map(({ label }, index) => ({ value: String(index), label }))}
            onChange={(index) => useFlow.setState({ output: Number(index) })}
          />
        )}
        <NumberField
          whole
          label="Output step"
          value={from + flow.step}
          min={from}
          max={from + series.length - 1}
          onChange={(step) => useFlow.setState({ step: step - from })}
        />
        <SelectField
          label="Influence of"
          value={signal}
          choices={names.map((value) => ({
            value,
            label: value.startsWith(`${node}.`) ? value.slice(node.length + 1) : value,
          }))}
          onChange={(name) => useFlow.setState({ signal: name })}
        />
        <Buttons>
          <Button
            icon={Crosshair}
            title="Take the time cursor's step as the output step"
            onClick={() => useFlow.setState({ step: cursorIn(snapshot) })}
          >
            At cursor
          </Button>
          <Button
            icon={Bookmark}
            title="Keep this curve, to compare it with another run or another cell"
            disabled={!influence}
            onClick={() => influence && keep(node, { signal, step: flow.step, influence })}
          >
            Keep curve
          </Button>
        </Buttons>
        {influence && <Reading snapshot={snapshot} flow={flow} signal={signal} influence={influence} />}
        {kept.map((curve, index) => (
          <Button
            key={curve.label}
            look="quiet"
            icon={X}
            aria-label={`Forget ${curve.label}`}
            className={styles.kept}
            style={{ borderLeftColor: `var(${KEPT_COLOURS[index]})` }}
            onClick={() =>
              useKeptCurves.setState(
                kept.filter((other) => other !== curve),
                true,
              )
            }
          >
            {curve.label}
          </Button>
        ))}
      </Aside>
    </>
  );
}

function Reading(props: { snapshot: Snapshot; flow: Flow; signal: string; influence: Float64Array }): ReactElement {
  const { snapshot, flow, signal, influence } = props;
  const step = useCursorIn(snapshot);
  const lag = Math.abs(flow.step - step);
  const when =
    lag === 0
      ? 'at the same step'
      : `${formatCount(lag)} ${lag === 1 ? 'step' : 'steps'} ${step < flow.step ? 'earlier' : 'later'}`;
  const size = influence[step];
  const effect =
    size === 0 ? 'does not move the output, to within float32' : 'overflows float32: the gradient has exploded';
  return (
    <p>
      A small change in <code>{signal}</code>, made <b>{when}</b>,{' '}
      {size > 0 && Number.isFinite(size) ? (
        <>
          moves the output <b data-figure="influence">{formatNumber(size)}</b> times as far
        </>
      ) : (
        effect
      )}
      .
    </p>
  );
}

function keep(id: string, curve: Pick<KeptCurve, 'signal' | 'step' | 'influence'>): void {
  const node = findNode(currentProject(), id);
  const cell = node?.type === 'cell' ? node.cell : undefined;
  const trainingStep = useProgress.getState().step;
  useKeptCurves.setState((kept) => {
    const name = `${cell ?? id}, ${trainingStep > 0 ? `step ${formatCount(trainingStep)}` : 'not trained'}: ${curve.signal}`;
    let label = name;
    for (let copy = 2; kept.some((other) => other.label === label); copy++) label = `${name} (${copy})`;
    return [...kept, { ...curve, label, cell, trainingStep }].slice(-KEPT_COLOURS.length);
  }, true);
}

function laneOf(snapshot: Snapshot, node: string, flow: Flow, signal: string, kept: KeptCurve[]): LineLane {
  // A logarithmic axis has no place for zero.
  const plotted =
    (values: Float64Array | undefined, shift = 0): Curve['valueAt'] =>
    (step) =>
      values?.[step + shift] || Number.NaN;
  // A state that only counts steps has no influence, and so no curve.
  const others = [...flow.influence].flatMap(([name, values]) =>
    name !== signal && snapshot.signals.get(name)?.node === node && values.some((value) => value !== 0) ? name : [],
  );
  const { label } = outputUnits(snapshot.ports.outputs)[flow.output];
  return {
    kind: 'lines',
    id: 'flow',
    title: 'Influence',
    caption: `on ${label} at ${snapshot.from + flow.step}`,
    weight: 1,
    isLogarithmic: true,
    curves: [
      { label: signal, colour: '--series-1', width: 2.25, valueAt: plotted(flow.influence.get(signal)) },
      ...others.slice(0, OTHER_COLOURS.length).map((name, index) => ({
        label: name,
        colour: OTHER_COLOURS[index],
        width: 1,
        valueAt: plotted(flow.influence.get(name)),
      })),
      ...kept.map((curve, index) => ({
        label: curve.label,
        colour: KEPT_COLOURS[index],
        width: 1.75,
        isDashed: true,
        valueAt: plotted(curve.influence, curve.step - flow.step),
      })),
    ],
  };
}
