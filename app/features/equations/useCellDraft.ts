import { useEffect, useEffectEvent, useId, useState } from 'react';
import { cellSource } from '../../../engine/cells/resolve.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { currentProject, edit } from '../../state/project/store.ts';
import { renameCell, setEquations } from './own-cells.ts';

export interface CellDraft {
  name: string;
  source: string;
}

const PAUSE_MS = 250;

/**
 * A cell while it is being edited. Each pause in typing puts it in the project, errors and all, and the whole sitting
 * is one step to undo. It is applied to the project as it was at the start, so that an option or a weight whose line
 * is deleted and then typed again is not lost.
 */
export function useCellDraft(cell: string): [CellDraft, (changes: Partial<CellDraft>) => void] {
  const gesture = useId();
  const [start] = useState(() => ({ project: currentProject(), cell }));
  const [draft, setDraft] = useState(() => ({ name: cell, source: cellSource(cell, start.project) }));
  const [saved, setSaved] = useState(draft);
  const save = useEffectEvent(() => {
    if (draft === saved) return;
    setSaved(draft);
    edit((now) => {
      const restored = withEarlierCells(now, start.project);
      return renameCell(setEquations(restored, start.cell, draft.source), start.cell, draft.name);
    }, gesture);
  });
  useEffect(() => {
    if (draft === saved) return;
    const timer = setTimeout(() => save(), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft, saved]);
  useEffect(() => () => save(), []);
  return [draft, (changes) => setDraft((before) => ({ ...before, ...changes }))];
}

function withEarlierCells(now: Project, { nodes, cells, weights, scaling }: Project): Project {
  return {
    ...now,
    nodes,
    cells,
    weights: weights ? { ...weights, ...now.weights } : now.weights,
    scaling: now.scaling ?? scaling,
  };
}
