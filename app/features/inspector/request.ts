// Turns the user's choices into what the worker is asked for, so that it records and computes only what is on show.

import { findNode } from '../../../engine/edits/graph.ts';
import type { Inspection } from '../../../engine/inspect/request.ts';
import { useSelection } from '../../state/project/selection.ts';
import { currentProject } from '../../state/project/store.ts';
import { useSnapshot, useStretch } from '../../state/training/store.ts';
import { useView } from '../../state/view/view.ts';
import { shownNode, showsGates } from './focus.ts';
import { splitPin } from './pins.ts';
import { useFlow, useInspector, useProbe } from './store.ts';

function wanted(): Inspection {
  const snapshot = useSnapshot.getState();
  const { view, pins } = useInspector.getState();
  const { nodes } = useSelection.getState();
  // The settings panel works through the equations of a selected cell, whichever tab is open.
  const cells = nodes.length === 1 ? nodes.filter((id) => findNode(currentProject(), id)?.type === 'cell') : [];
  // The other tabs show the same snapshot, and must show the real model on the real data.
  if (useView.getState().tab !== 'inspect') return { weightsOf: cells };

  const node = snapshot && shownNode(snapshot);
  const hasLanes = view === 'signals' || view === 'probe';
  const needsGates = hasLanes ? showsGates() : view === 'text' || view === 'phase';
  const gates = snapshot?.names.filter(
    (signal) => needsGates && signal.node === node && signal.kind === 'intermediate',
  );
  const { shape, silenced, resets, isStepping: _, ...probe } = useProbe.getState();
  const { step, output } = useFlow.getState();
  return {
    record: [...(gates?.map(({ name }) => name) ?? []), ...(hasLanes ? pins.map((pin) => splitPin(pin).signal) : [])],
    weightsOf: view === 'weights' && node ? [node] : cells,
    probe: shape === 'data' ? undefined : { ...probe, shape },
    silenced,
    resets,
    flow: view === 'gradients' ? { step, output } : undefined,
    dynamics: view === 'dynamics' || undefined,
  };
}

/** Empty lists ask for nothing, so they do not count as a change. */
function keyOf(inspection: Inspection = {}): string {
  return JSON.stringify(inspection, (_, value) => (Array.isArray(value) && value.length === 0 ? undefined : value));
}

let isDue = false;

/** Changes that come in one breath, as when a project is opened, make one request. */
function ask(): void {
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    const inspect = wanted();
    if (keyOf(inspect) !== keyOf(useStretch.getState().inspect)) useStretch.setState({ inspect });
  });
}

export function keepWorkerInformed(): void {
  for (const store of [useInspector, useProbe, useFlow, useSelection, useView, useSnapshot]) store.subscribe(ask);
}
