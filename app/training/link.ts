// Keeps the worker in step with the project and the data, and brings what it learns back.
import type { Remote } from 'comlink';
import { flushSync } from 'react-dom';
import { isRecord } from '../../engine/collections.ts';
import { trainingSettings } from '../../engine/graph/training-settings.ts';
import type { Project } from '../../engine/project/schema.ts';
import type { Checkpoint, Update } from '../../engine/session/messages.ts';
import type { Resumption } from '../../engine/session/resumption.ts';
import type { Session } from '../../engine/session/session.ts';
import { warmupFor } from '../../engine/training/warmup.ts';
import { useData } from '../data/store.ts';
import { amend, currentProject, useProject } from '../project/store.ts';
import { changedWeights } from '../project/weights.ts';
import { beginLineage, keepRun, resumeLineage } from '../results/runs.ts';
import { formatCount } from '../ui/format.ts';
import { notify } from '../ui/toasts.ts';
import { Connection } from './connection.ts';
import {
  NO_PROGRESS,
  type StoredResumption,
  useProgress,
  useResumption,
  useRunOptions,
  useSnapshot,
  useStretch,
} from './store.ts';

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
/** What the worker should carry on from, until it has a checkpoint of its own. */
let inherited: Resumption | undefined;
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
  forgetResumption();
  noteChange({ fresh: true });
}

/**
 * Takes up what `useResumption` held when the project that has just been opened was stored. Only a reload starts
 * training again by itself: a second tab on the same project must not race the first.
 */
export function resumeFrom(resumption: unknown): void {
  if (!isResumption(resumption)) return;
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const wasRunning = resumption.wasRunning && visit?.type === 'reload' && useProject.getState().opened === 1;
  inherited = resumption;
  resumeLineage();
  useResumption.setState({ ...resumption, wasRunning }, true);
  noteChange({ fresh: true });
  if (!wasRunning) return;
  notify(`Training carries on from step ${formatCount(resumption.trainer.step)}.`);
  void ask((session) => session.train());
}

/** The worker checks the rest, and starts from the weights alone if it is damaged. */
function isResumption(stored: unknown): stored is StoredResumption {
  return isRecord(stored) && isRecord(stored.trainer);
}

function forgetResumption(): void {
  beginLineage();
  inherited = undefined;
  useResumption.setState(undefined, true);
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
    session.configure({ project: currentProject(), revision, changed, saved, fresh, data, resumption: inherited }),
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
  inherited = useResumption.getState();
  useProgress.setState(NO_PROGRESS, true);
  if (isLoop) {
    notify(`The training worker keeps stopping (${cause}). Save your project and reload the page.`, 'error');
    return;
  }
  const from = inherited ? `step ${formatCount(inherited.trainer.step)}` : 'the last saved weights';
  notify(`The training worker stopped (${cause}) and was restarted from ${from}.`, 'warning');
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
    // The weights may have been fetched ahead of this news, which the kept run should still have.
    if (checkpoint?.resumption) keepRun(progress.began, progress);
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
  const { resumption, warmup } = checkpoint;
  const wasRunning = useProgress.getState().phase === 'running';
  inherited = undefined;
  isSaving = true;
  try {
    // A node that is unwired for the moment is not in the checkpoint, and keeps what it has.
    amend((project) => ({
      ...project,
      training: warmup && project.training?.warmup === undefined ? { ...project.training, warmup } : project.training,
      scaling: checkpoint.scaling,
      weights: { ...project.weights, ...checkpoint.weights },
    }));
  } finally {
    isSaving = false;
  }
  useResumption.setState(resumption && { ...resumption, wasRunning }, true);
  if (resumption) keepRun(resumption.began, useProgress.getState());
}

/** A warm-up counts as the same whether it is chosen for the project or written in it. */
function settingsOf(project: Project): string {
  const warmup = warmupFor(project, useData.getState().splits?.train ?? []);
  return JSON.stringify([{ ...trainingSettings(project), warmup }, project.scaling]);
}

useProject.subscribe(({ project, graphKey, opened, branches }, before) => {
  if (opened !== before.opened || branches !== before.branches) {
    startAfresh();
    useSnapshot.setState(undefined, true);
    useStretch.setState({}, true);
    return;
  }
  if (isSaving) return;
  const changed = changedWeights(before.project.weights, project.weights);
  const isEdited =
    changed.length > 0 || graphKey !== before.graphKey || settingsOf(project) !== settingsOf(before.project);
  if (isEdited || project.data !== before.project.data) forgetResumption();
  if (isEdited) noteChange({ changed });
});

// A pause may bring no new weights, but a reload after it must not start training again.
useProgress.subscribe(({ phase }, before) => {
  const isRunning = phase === 'running';
  const wasRunning = useResumption.getState()?.wasRunning ?? isRunning;
  if (phase !== before.phase && phase !== 'ready' && wasRunning !== isRunning)
    useResumption.setState({ wasRunning: isRunning });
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
