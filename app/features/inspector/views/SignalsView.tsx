import { type ReactElement, type ReactNode, useMemo } from 'react';
import { useSelection } from '../../../state/project/selection.ts';
import { useProject } from '../../../state/project/store.ts';
import { Notice } from '../../../ui/layout.tsx';
import { runawayOf } from '../../training/verdict.ts';
import { useShowsGates, type ViewProps } from '../focus.ts';
import { recordingsOf } from '../grids.ts';
import { AttendedRow, LaneRows } from '../LaneRow.tsx';
import { dataLanes, pinnedLane, signalLane, wireLane } from '../lanes.ts';
import { Summary } from '../Summary.tsx';
import { useInspector } from '../store.ts';
import { Main } from './frame.tsx';

export function SignalsView({ snapshot, node }: ViewProps): ReactElement {
  const inputs = useMemo(() => dataLanes(snapshot, 'inputs'), [snapshot]);
  return (
    <>
      <Signals snapshot={snapshot} node={node} inputs={<LaneRows lanes={inputs} snapshot={snapshot} />} />
      <Summary snapshot={snapshot} />
    </>
  );
}

/** Below the inputs: the outputs, what is pinned, the selected wires, and the inside of the shown node. */
export function Signals({ snapshot, node, inputs }: ViewProps & { inputs: ReactNode }): ReactElement {
  const pins = useInspector((inspector) => inspector.pins);
  const edges = useProject(({ project }) => project.edges);
  const wires = useSelection((selection) => selection.edges);
  const gates = useShowsGates();
  const lanes = useMemo(() => {
    const inside = [...recordingsOf(snapshot, node), ...(gates ? recordingsOf(snapshot, node, 'intermediates') : [])];
    const all = [
      ...dataLanes(snapshot, 'outputs'),
      ...pins.flatMap((pin) => pinnedLane(snapshot, edges, pin) ?? []),
      ...edges.flatMap((edge, index) => (wires.includes(index) && wireLane(snapshot, edge)) || []),
      ...inside.map((recording) => signalLane(snapshot, recording)),
    ];
    return [...new Map(all.map((lane) => [lane.id, lane])).values()];
  }, [snapshot, node, pins, edges, wires, gates]);
  const attention = recordingsOf(snapshot, node).find(({ lags }) => lags);
  const runaway = runawayOf(snapshot);
  return (
    <Main label="Signals over time">
      {runaway && <Notice tone="warning">{runaway}</Notice>}
      {inputs}
      {attention && <AttendedRow weights={attention} snapshot={snapshot} />}
      <LaneRows lanes={lanes} snapshot={snapshot} />
    </Main>
  );
}
