// The only part of the feature that always runs: it loads the rest if an opened project has a stored search.
import { useData } from '../../state/data/store.ts';
import { currentProject, useProject } from '../../state/project/store.ts';
import { useAutosave } from '../../state/storage/autosave.ts';
import { readSearch } from '../../state/storage/searches.ts';
import { revealTab } from '../../state/view/view.ts';
import { canSearch } from './commands.ts';

async function lookForSearch(id: string): Promise<void> {
  const stored = await readSearch(id);
  if (stored.search !== undefined) await (await import('./actions.ts')).restoreSearch(id, stored);
}

export function followProjects(): void {
  let lookedAt: number | undefined;
  useData.subscribe(() => {
    if (!canSearch()) return;
    if (currentProject().data?.source?.type === 'file') revealTab('find');
    // The data may be at hand before autosave has heard which project this is.
    queueMicrotask(() => {
      const [{ opened }, { id, status }] = [useProject.getState(), useAutosave.getState()];
      if (opened === lookedAt || id === undefined) return;
      lookedAt = opened;
      // A search that cannot be read can be run again, so it is not worth a message.
      if (status !== 'untouched') lookForSearch(id).catch(() => undefined);
    });
  });
}
