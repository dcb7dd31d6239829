import { UnrollError } from '../../engine/errors.ts';
import { openAssignmentLink } from '../features/assignments/arrival.ts';
import { FIRST_EXAMPLE, fetchExample } from '../features/examples/catalogue.ts';
import { followLinks, IS_EMBEDDED, openLink, recallAudience } from '../features/share/arrival.ts';
import { EMPTY_PROJECT, openProject, useProject } from '../state/project/store.ts';
import { explainFailure } from '../state/storage/database.ts';
import { fileNotes } from '../state/storage/notes.ts';
import { lastPlace, rememberPlace } from '../state/storage/place.ts';
import { downloadStored, Gone, openStored } from '../state/storage/projects.ts';
import { notify, notifyError } from '../ui/toasts.ts';

/** On a slow connection the user may have opened something already. */
function isStillWanted(): boolean {
  return useProject.getState().opened === 0;
}

async function reopen(id: string): Promise<void> {
  try {
    await openStored(id, isStillWanted);
  } catch (error) {
    if (error instanceof Gone) return;
    if (!(error instanceof UnrollError)) return notify(explainFailure(error), 'error');
    notify(error.message, 'error', { label: 'Download it', run: () => downloadStored(id).catch(notifyError) });
    rememberPlace(`example:${FIRST_EXAMPLE}`);
  }
}

async function showExample(id: string): Promise<void> {
  const project = await fetchExample(id);
  if (isStillWanted()) openProject(project);
}

/** Opens the link in the address, or returns to where the user was. A first visit opens a working example. */
export async function openFirstProject(): Promise<void> {
  const restoreAudience = recallAudience();
  followLinks();
  if (IS_EMBEDDED) return void (await openLink());
  const copies = await fileNotes();
  if (copies.size > 0) notify('A project was changed in two tabs. Both versions are in your projects.', 'warning');
  if ((await openAssignmentLink()) || (await openLink())) return;
  const [kind, id] = lastPlace()?.split(':') ?? [];
  if (kind === 'project') await reopen(copies.get(id) ?? id);
  if (kind === 'project' && !isStillWanted()) restoreAudience();
  if (kind === 'example') await showExample(id).catch(notifyError);
  if (kind === 'new' && isStillWanted()) openProject(EMPTY_PROJECT);
  if (isStillWanted()) await showExample(FIRST_EXAMPLE).catch(notifyError);
}
