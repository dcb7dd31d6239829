import { useMemo } from 'react';
import { resolveOptions } from '../../../engine/cells/options.ts';
import { cellDefinition } from '../../../engine/cells/resolve.ts';
import { isError } from '../../../engine/graph/analyse.ts';
import { WorkedCell } from '../../../engine/inspect/worked-step.ts';
import type { NodeOf } from '../../../engine/project/schema.ts';
import { currentProject, useProject } from '../../state/project/store.ts';
import { useSnapshot } from '../../state/training/store.ts';
import { cursorIn, useCursor } from '../inspector/cursor.ts';
import { layerOf } from '../inspector/focus.ts';
import { isAmong, useUnit } from '../inspector/store.ts';
import { workThrough } from './cell-step.ts';
import { type Numbers, runsAlongUnits } from './numbers.ts';

export interface LiveNumbers extends Numbers {
  timestep: number;
  copy: string;
  copies: string[];
  /** How many there are to choose from: 1 if every value runs along the units. */
  columns: number;
}

/** The selected unit's numbers at the time cursor. Undefined until a snapshot has caught up with the node. */
export function useNumbers(node: NodeOf<'cell'>): LiveNumbers | undefined {
  const snapshot = useSnapshot();
  const analysis = useProject((state) => state.analysis);
  const step = useCursor((cursor) => (snapshot ? cursorIn(snapshot, cursor) : 0));
  const chosen = useUnit();
  const silenced = JSON.stringify(snapshot?.silenced ?? []);
  const summary = analysis.nodes.get(node.id);
  const built = useMemo(() => {
    if (summary?.inputWidth === undefined || analysis.problems.some(isError)) return undefined;
    const definition = cellDefinition(node.cell, currentProject());
    const cell = new WorkedCell(definition, node, summary.inputWidth, JSON.parse(silenced));
    return { definition, cell, options: resolveOptions(definition, node.options) };
  }, [node, analysis, summary, silenced]);

  if (!snapshot || !built || !summary) return undefined;
  const { definition, cell, options } = built;
  const wires = currentProject().edges.filter(({ to }) => to === node.id);
  const isCurrent =
    summary.weights.every(({ name, shape }) => String(snapshot.weights.get(name)?.shape) === String(shape)) &&
    wires.every(({ from }) => snapshot.signals.get(from)?.width === analysis.nodes.get(from)?.width) &&
    snapshot.signals.has(node.id);
  if (!isCurrent) return undefined;
  const copy = cell.copies.find((prefix) => prefix === layerOf(chosen.signal)) ?? cell.copies[0];
  const unit = Math.min(chosen.unit, node.size - 1);
  const worked = workThrough(cell, snapshot, { node: node.id, wires, copy, step });
  const shapes = new Map([...definition.states, ...definition.assignments].map(({ name, shape }) => [name, shape]));
  const isByUnit = (name: string): boolean =>
    runsAlongUnits(shapes.get(name) ?? [], worked.shapeOf('x')[0] === node.size);
  const columnsOf = (name: string): number => {
    const [rows = 1, columns] = worked.shapeOf(name);
    return columns ?? (isByUnit(name) ? 1 : rows);
  };
  const columns = Math.max(...[...shapes.keys()].map(columnsOf));
  return {
    lines: definition.assignments,
    worked,
    unit,
    column: Math.min(chosen.column, columns - 1),
    columns,
    copy,
    copies: cell.copies,
    timestep: snapshot.from + step,
    isByUnit,
    matrix: (name) =>
      snapshot.weights.get(copy + name) ?? {
        shape: worked.shapeOf(name),
        values: Float32Array.from(worked.named(name)),
      },
    callee: (name) => (typeof options.get(name) === 'string' ? String(options.get(name)) : name),
    isSilenced: (name, index) => isAmong(snapshot.silenced, { signal: copy + name.replace(/'$/, ''), unit: index }),
  };
}
