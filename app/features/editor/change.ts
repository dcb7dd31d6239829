import type { Project } from '../../../engine/project/schema.ts';
import { isLocked } from '../../state/project/lock.ts';
import { currentProject, edit } from '../../state/project/store.ts';
import { bringToFront, useView } from '../../state/view/view.ts';
import { notifyError } from '../../ui/toasts.ts';

/** Makes an edit unless the graph is locked, and tells the user if it is refused. True if the project changed. */
export function change(apply: (project: Project) => Project, gesture?: string): boolean {
  const before = currentProject();
  // A shortcut must not change a graph that is out of sight.
  if (useView.getState().isMaximised) bringToFront('graph');
  try {
    if (!isLocked()) edit(apply, gesture);
  } catch (error) {
    notifyError(error);
  }
  return currentProject() !== before;
}
