// Keeps the worker in step with the project and the data, and brings what it learns back.
import type { Remote } from 'comlink';
import { flushSync } from 'react-dom';
import type { Checkpoint, Update } from '../../engine/session/messages.ts';
import type { Session } from '../../engine/session/session.ts';
import { useData } from '../data/store.ts';
import { amend, currentProject, useProject } from '../project/store.ts';
import { changedWeights } from '../project/weights.ts';
import { notify } from '../ui/toasts.ts';
import { Connection } from './connection.ts';
import { NO_PROGRESS, useProgress, useRunOptions, useSnapshot, useStretch } from './store.ts';

interface Unsent {
  changed: string[];
  fresh: boolean;
  hasNewData: boolean;
}

/** A worker that crashes again within this many milliseconds is left alone until it is next needed. */
const CRASH_LOOP = 5000;
/** A frame is not waited for any longer than this, since a tab that has just been hidden never gets it. */
const LONGEST_FRAME = 500;

let connection: Connection | undefined;
let revision = 0;
let saved = 0;
let unsent: Unsent | undefined;
let isSaving = false;
let crashedAt = Number.NEGATIVE_INFINITY;

/** Calls the session, after telling it of every edit so far. */
export function ask<Result>(method: (session: Remote<Session>) => Promise<Result>): Promise<Result | undefined> {
  return synchronise().call(method);
}

/** Puts the newest trained weights into the project. Await it before saving or exporting. */
export async function flushTraining(): Promise<void> {
  // An edit made while waiting makes the answer stale, so ask again.
  for (let asked = -1; connection && asked !== revision; ) {
    asked = revision;
    save(await ask((session) => session.checkpoint(saved)));
  }
}

/** Makes the worker forget its run, and take the project's weights as they are. */
export function startAfresh(): void {
  useProgress.setState(({ backend, end, step }) => ({ ...NO_PROGRESS, backend, end: step > 0 ? 0 : end }), true);
  noteChange({ fresh: true });
}

function noteChange({ changed = [], fresh = false, hasNewData = false }: Partial<Unsent>): void {
  revision++;
  // A change to the project often brings one to the data in the same breath; they go together.
  if (!unsent) queueMicrotask(synchronise);
  unsent = {
    changed: [...(unsent?.changed ?? []), ...changed],
    fresh: fresh || (unsent?.fresh ?? false),
    hasNewData: hasNewData || (unsent?.hasNewData ?? false),
  };
}

function synchronise(): Connection {
  const worker = connection ?? connect();
  if (!unsent) return worker;
  const { changed, fresh, hasNewData } = unsent;
  const data = hasNewData ? { splits: useData.getState().splits } : undefined;
  unsent = undefined;
  void worker.call((session) =>
    session.configure({ project: currentProject(), revision, changed, saved, fresh, data }),
  );
  return worker;
}

function connect(): Connection {
  const { backend, pace } = useRunOptions.getState();
  connection = new Connection(receive, restart);
  saved = 0;
  unsent = { changed: [], fresh: true, hasNewData: true };
  void connection.call((session) =>
    Promise.all([session.useBackend(backend), session.setPace(pace), session.look(useStretch.getState())]),
  );
  return connection;
}

function restart(cause: string): void {
  const isLoop = performance.now() - crashedAt < CRASH_LOOP;
  const wasRunning = useProgress.getState().phase === 'running';
  crashedAt = performance.now();
  connection = undefined;
  useProgress.setState(NO_PROGRESS, true);
  if (isLoop) {
    notify(`The training worker keeps stopping (${cause}). Save your project and reload the page.`, 'error');
    return;
  }
  notify(`The training worker stopped (${cause}) and was restarted from the last saved weights.`, 'warning');
  synchronise();
  if (wasRunning) void ask((session) => session.train());
}

async function receive({ progress, snapshot, checkpoint, warning, revision: of }: Update): Promise<number> {
  const began = performance.now();
  if (warning) notify(warning, 'warning');
  if (of !== revision) return 0;
  const { failure } = progress;
  if (failure && failure.message !== useProgress.getState().failure?.message) notify(failure.message, 'error');
  // Drawing at once lets us tell the worker what an update really costs.
  flushSync(() => {
    useProgress.setState(progress, true);
    if (snapshot !== undefined) useSnapshot.setState(snapshot ?? undefined, true);
    save(checkpoint);
  });
  // The charts draw in a microtask of their own.
  await Promise.resolve();
  const drawing = performance.now() - began;
  return drawing + (await nextPaint());
}

/** Resolves with the time that layout and painting took. Waiting for it spares a slow screen a queue of frames. */
function nextPaint(): Promise<number> {
  return new Promise((resolve) => {
    if (document.hidden) return resolve(0);
    setTimeout(resolve, LONGEST_FRAME, 0);
    requestAnimationFrame(() => {
      const began = performance.now();
      setTimeout(() => resolve(performance.now() - began));
    });
  });
}

function save(checkpoint: Checkpoint | undefined): void {
  if (checkpoint?.revision !== revision || checkpoint.serial <= saved) return;
  saved = checkpoint.serial;
  isSaving = true;
  try {
    // A node that is unwired for the moment is not in the checkpoint, and keeps what it has.
    amend((project) => ({
      ...project,
      scaling: checkpoint.scaling,
      weights: { ...project.weights, ...checkpoint.weights },
    }));
  } finally {
    isSaving = false;
  }
}

useProject.subscribe(({ project, graphKey, opened }, before) => {
  if (opened !== before.opened) {
    startAfresh();
    useSnapshot.setState(undefined, true);
    useStretch.setState({}, true);
    return;
  }
  if (isSaving) return;
  const changed = changedWeights(before.project.weights, project.weights);
  const differs = (part: 'training' | 'scaling'): boolean =>
    project[part] !== before.project[part] && JSON.stringify(project[part]) !== JSON.stringify(before.project[part]);
  if (changed.length > 0 || graphKey !== before.graphKey || differs('training') || differs('scaling')) {
    noteChange({ changed });
  }
});

useData.subscribe(({ splits }, before) => {
  if (splits !== before.splits) noteChange({ hasNewData: true });
});

useStretch.subscribe((view) => void ask((session) => session.look(view)));

useRunOptions.subscribe(({ backend, pace }, before) => {
  if (pace !== before.pace) void ask((session) => session.setPace(pace));
  if (backend !== before.backend) void ask((session) => session.useBackend(backend));
});

// The worker loads while the first project does.
noteChange({});
