// Which node and unit the inspector is about, given what is selected and what the model has.
import { sum } from '../../../engine/collections.ts';
import type { Recording, Snapshot } from '../../../engine/session/snapshot.ts';
import { useSelection } from '../../state/project/selection.ts';
import { currentProject } from '../../state/project/store.ts';
import { columnsIn, gridOf, recordingsOf } from './grids.ts';
import { useInspector, useUnit } from './store.ts';

export interface ViewProps {
  snapshot: Snapshot;
  node: string;
}

/** The selected node; failing that the cell with the most state, the widest layer, or the widest of anything. */
export function shownNode(snapshot: Snapshot, { nodes: selected } = useSelection.getState()): string {
  const isRunning = (id: string): boolean => snapshot.signals.get(id)?.node === id;
  const chosen = selected.find(isRunning);
  if (chosen !== undefined) return chosen;
  const ranked = currentProject()
    .nodes.filter(({ id }) => isRunning(id))
    .map(({ id, type }) => {
      const rows = sum(recordingsOf(snapshot, id).map((recording) => gridOf(recording).rows));
      const isWideLayer = type === 'dense' && rows > 1;
      return {
        id,
        rows,
        rank: type === 'cell' || type === 'attention' ? 3 : isWideLayer ? 2 : Number(type === 'delay'),
      };
    });
  return ranked.sort((a, b) => b.rank - a.rank || b.rows - a.rows)[0]?.id ?? snapshot.names[0].node;
}

export function showsGates({ gates } = useInspector.getState(), { nodes } = useSelection.getState()): boolean {
  return gates ?? nodes.length > 0;
}

export function useShowsGates(): boolean {
  return showsGates(useInspector(), useSelection());
}

/** What the names in a signal's layer begin with: `rnn.layer2.` for `rnn.layer2.h`. */
export function layerOf(signal = ''): string {
  return signal.slice(0, signal.lastIndexOf('.') + 1);
}

/** The selected unit, as near as this node has it. `choices` are the node's other recordings. */
export function useUnitIn({ snapshot, node }: ViewProps): { recording: Recording; unit: number; choices: Recording[] } {
  const { signal, ...place } = useUnit();
  const choices = [...recordingsOf(snapshot, node), ...recordingsOf(snapshot, node, 'intermediates')];
  const recording =
    choices.find(({ name }) => name === signal) ??
    choices.find(({ name }) => layerOf(name) === layerOf(signal)) ??
    choices[0];
  return { recording, unit: Math.min(entryIn(recording, place), gridOf(recording).rows - 1), choices };
}

/** Where the selected unit is among a signal's entries. A matrix lies row by row, and its rows are the units. */
export function entryIn(recording: Recording | undefined, { unit, column }: { unit: number; column: number }): number {
  const columns = columnsIn(recording);
  if (!recording || !columns) return unit;
  return Math.min(unit * columns, recording.width - columns) + Math.min(column, columns - 1);
}

export function chooseEntry(signal: string, recording: Recording | undefined, entry: number): void {
  const columns = columnsIn(recording);
  useUnit.setState(
    columns ? { signal, unit: Math.floor(entry / columns), column: entry % columns } : { signal, unit: entry },
  );
}
