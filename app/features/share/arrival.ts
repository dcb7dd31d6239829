// Opening a share link. It is checked first and then opened as a new project, so it never changes a saved one.

import { isRecord } from '../../../engine/collections.ts';
import { messageOf } from '../../../engine/errors.ts';
import { useLock } from '../../state/project/lock.ts';
import { readProject } from '../../state/project/read.ts';
import { useProject } from '../../state/project/store.ts';
import { discard, flushAutosave, openWork, useAutosave } from '../../state/storage/autosave.ts';
import { switchTo } from '../../state/storage/projects.ts';
import { useView } from '../../state/view/view.ts';
import { notify } from '../../ui/toasts.ts';
import { type Audience, EVERYTHING, readFragment, writeFragment } from './address.ts';

/** An embedded view stays one for as long as the page lives. */
export const IS_EMBEDDED = readFragment(location.hash).audience.embedded;

/** A frame is short, and its graph needs no room for editing. */
const EMBEDDED_SPLIT = 0.55;

function showTo({ locked, hidden }: Audience): void {
  useLock.setState({ locked });
  useView.setState({ hidden });
}

/** Takes the link out of the address, so that a reload returns to the user's own copy, seen in the same way. */
function remember(audience: Audience): void {
  history.replaceState({ audience: writeFragment(audience) }, '', location.pathname + location.search);
}

/** Returns whether the address held a project that could be opened. */
export async function openLink(): Promise<boolean> {
  const { audience, project: text } = readFragment(location.hash);
  // A link that is cut short within its options has no project at all.
  if (text === undefined && writeFragment(audience) === '#') return false;
  try {
    const { decodeLink } = await import('../../../engine/files/link.ts');
    const project = readProject(decodeLink(text ?? ''));
    if (IS_EMBEDDED) openWork({ project, files: [] });
    else await switchTo(project);
    showTo(audience);
    if (!IS_EMBEDDED) {
      remember(audience);
      await flushAutosave();
    }
    return true;
  } catch (error) {
    notify(`The shared project was not opened. ${messageOf(error)}`, 'error');
    if (!IS_EMBEDDED) remember({ ...EVERYTHING, ...useLock.getState(), hidden: useView.getState().hidden });
    return false;
  }
}

/** Call it before opening anything. It returns the step that gives a reloaded project its lock and panels back. */
export function recallAudience(): () => void {
  const state: unknown = history.state;
  if (!isRecord(state) || typeof state.audience !== 'string') return () => undefined;
  const { audience } = readFragment(state.audience);
  return () => {
    showTo(audience);
    remember(audience);
  };
}

export function followLinks(): void {
  addEventListener('hashchange', openLink);
  if (IS_EMBEDDED) {
    showTo(readFragment(location.hash).audience);
    useView.setState({ split: EMBEDDED_SPLIT });
    // Trying out a figure in someone's page is not a project, and storage is often blocked there.
    useAutosave.subscribe(({ status, id }) => status === 'saving' && id && discard(id));
    return;
  }
  // The lock and the hidden panels belong to the shared project, not to whatever is opened next.
  useProject.subscribe(({ opened }, before) => {
    if (opened === before.opened) return;
    showTo(EVERYTHING);
    history.replaceState(null, '');
  });
}
