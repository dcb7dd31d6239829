// Which stored projects are work on an assignment. Such a project has the assignment's locks however it is opened.
import * as z from 'zod/mini';
import { useLock } from '../../state/project/lock.ts';
import { useProject } from '../../state/project/store.ts';
import { useAutosave } from '../../state/storage/autosave.ts';
import { recall, remember } from '../lessons/memory.ts';

const tieSchema = z.object({ project: z.string(), assignment: z.string(), locked: z.array(z.string()) });

type Tie = z.infer<typeof tieSchema>;

/** The ties made in this tab, which outlast storage that is blocked. */
let made: Tie[] = [];

/** The oldest first. */
function ties(): Tie[] {
  const stored = z.array(tieSchema).safeParse(recall('assignment-projects')).data ?? [];
  return [...made.filter(({ project }) => !stored.some((tie) => tie.project === project)), ...stored];
}

export function tieOf(project: string | undefined): Tie | undefined {
  return ties().find((tie) => tie.project === project);
}

export function latestProjectOf(assignment: string): string | undefined {
  return ties().findLast((tie) => tie.assignment === assignment)?.project;
}

export function tieOpenProject(assignment: string, locked: string[]): void {
  const tie = { project: useAutosave.getState().id ?? '', assignment, locked };
  remember('assignment-projects', [...ties(), tie]);
  made = [...made, tie];
  applyLocks(tie);
}

/** Its projects stay in the list, as ordinary ones. */
export function untie(assignment: string): void {
  const wasOpen = tieOf(useAutosave.getState().id)?.assignment === assignment;
  made = ties().filter((tie) => tie.assignment !== assignment);
  remember('assignment-projects', made);
  if (wasOpen) useLock.setState({ locked: false, fixed: [] });
}

function applyLocks({ locked }: Tie): void {
  useLock.setState({
    locked: locked.includes('graph'),
    fixed: locked.includes('training') ? ['data', 'training'] : ['data'],
  });
}

export function followTies(): void {
  let openedBefore = 0;
  useAutosave.subscribe(({ id }, before) => {
    if (id === before.id) return;
    const { opened } = useProject.getState();
    // The open project gets a new id when another tab has changed it too, and is still the same work.
    const carried = opened === openedBefore ? tieOf(before.id) : undefined;
    openedBefore = opened;
    const tie = tieOf(id);
    if (tie) applyLocks(tie);
    else if (carried) tieOpenProject(carried.assignment, carried.locked);
    else useLock.setState({ fixed: [] });
  });
}
