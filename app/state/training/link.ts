// Keeps the worker in step with the project and the data, and brings what it learns back.
import type { Remote } from 'comlink';
import { isRecord } from '../../../engine/collections.ts';
import { changedWeights } from '../../../engine/edits/weights.ts';
import { trainingSettings } from '../../../engine/graph/training-settings.ts';
import type { Project } from '../../../engine/project/schema.ts';
import type { Checkpoint, Progress, Update } from '../../../engine/session/messages.ts';
import type { Listener } from '../../../engine/session/publisher.ts';
import type { Resumption } from '../../../engine/session/resumption.ts';
import type { Session } from '../../../engine/session/session.ts';
import { warmupFor } from '../../../engine/training/warmup.ts';
import { formatCount } from '../../ui/format.ts';
import { notify } from '../../ui/toasts.ts';
import { useData } from '../data/store.ts';
import { amend, currentProject, useProject } from '../project/store.ts';
import { beginLineage, keepRun, resumeLineage } from './runs.ts';
import {
  NO_PROGRESS,
  type StoredResumption,
  useCoreClaims,
  useProgress,
  useResumption,
  useRunOptions,
  useSnapshot,
  useStretch,
} from './store.ts';

/** One life of a training worker. Once it has ended, calls resolve with undefined. */
export interface SessionConnection {
  call<Result>(method: (session: Remote<Session>) => Promise<Result>): Promise<Result | undefined>;
  close(): void;
}

/** All that the link needs from a browser. Unit tests give it stand-ins. */
export interface LinkHost {
  connect(listener: Listener, onCrash: (cause: string) => void): SessionConnection;
  /** Makes changes to the stores, and resolves with the milliseconds that showing them took. */
  draw(changes: () => void): Promise<number>;
  wasReloaded(): boolean;
}

type ProjectState = ReturnType<typeof useProject.getState>;

interface Unsent {
  changed: string[];
  fresh: boolean;
  hasNewData: boolean;
}

/** A worker that crashes again within this many milliseconds is left alone until it is next needed. */
const CRASH_LOOP = 5000;

export class TrainerLink {
  private readonly host: LinkHost;
  private readonly subscriptions: (() => void)[];
  private connection?: SessionConnection;
  private revision = 0;
  private saved = 0;
  private unsent?: Unsent;
  /** What the worker should carry on from, until it has a checkpoint of its own. */
  private inherited?: Resumption;
  private isSaving = false;
  private crashedAt = Number.NEGATIVE_INFINITY;

  /** Follows the stores, and starts a worker, until `close` is called. */
  constructor(host: LinkHost) {
    this.host = host;
    this.subscriptions = [
      useProject.subscribe((now, before) => this.followProject(now, before)),
      useData.subscribe(({ splits }, before) => splits !== before.splits && this.noteChange({ hasNewData: true })),
      useProgress.subscribe(rememberWhetherRunning),
      useStretch.subscribe((view) => void this.ask((session) => session.look(view))),
      useCoreClaims.subscribe((claims) => void this.ask((session) => session.leaveCores(claims > 0))),
      useRunOptions.subscribe(({ backend, pace }, before) => {
        if (pace !== before.pace) void this.ask((session) => session.setPace(pace));
        if (backend !== before.backend) void this.ask((session) => session.useBackend(backend));
      }),
    ];
    // The worker loads while the first project does.
    this.noteChange({});
  }

  close(): void {
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.unsent = undefined;
    this.connection?.close();
  }

  /** Calls the session, after telling it of every edit so far. */
  ask<Result>(method: (session: Remote<Session>) => Promise<Result>): Promise<Result | undefined> {
    return this.synchronise().call(method);
  }

  /** Puts the newest trained weights into the project. Await it before saving or exporting. */
  async flush(): Promise<void> {
    // An edit made while waiting makes the answer stale, so ask again.
    for (let asked = -1; this.connection && asked !== this.revision; ) {
      asked = this.revision;
      this.save(await this.ask((session) => session.checkpoint(this.saved)));
    }
  }

  /** Makes the worker forget its run, and take the project's weights as they are. */
  startAfresh(): void {
    useProgress.setState(({ backend, end, step }) => ({ ...NO_PROGRESS, backend, end: step > 0 ? 0 : end }), true);
    this.forgetResumption();
    this.noteChange({ fresh: true });
  }

  /**
   * Takes up what `useResumption` held when the project that has just been opened was stored. Only a reload starts
   * training again by itself: a second tab on the same project must not race the first.
   */
  resumeFrom(resumption: unknown): void {
    if (!isResumption(resumption)) return;
    const wasRunning = resumption.wasRunning && this.host.wasReloaded() && useProject.getState().opened === 1;
    this.inherited = resumption;
    resumeLineage();
    useResumption.setState({ ...resumption, wasRunning }, true);
    this.noteChange({ fresh: true });
    if (!wasRunning) return;
    notify(`Training carries on from step ${formatCount(resumption.trainer.step)}.`);
    void this.ask((session) => session.train());
  }

  private forgetResumption(): void {
    beginLineage();
    this.inherited = undefined;
    useResumption.setState(undefined, true);
  }

  private noteChange({ changed = [], fresh = false, hasNewData = false }: Partial<Unsent>): void {
    this.revision++;
    // A change to the project often brings one to the data in the same breath; they go together.
    if (!this.unsent) queueMicrotask(() => this.unsent && this.synchronise());
    this.unsent = {
      changed: [...(this.unsent?.changed ?? []), ...changed],
      fresh: fresh || (this.unsent?.fresh ?? false),
      hasNewData: hasNewData || (this.unsent?.hasNewData ?? false),
    };
  }

  private synchronise(): SessionConnection {
    const worker = this.connection ?? this.connect();
    if (!this.unsent) return worker;
    const { changed, fresh, hasNewData } = this.unsent;
    const data = hasNewData ? { splits: useData.getState().splits } : undefined;
    this.unsent = undefined;
    void worker.call((session) =>
      session.configure({
        project: currentProject(),
        revision: this.revision,
        changed,
        saved: this.saved,
        fresh,
        data,
        resumption: this.inherited,
      }),
    );
    return worker;
  }

  private connect(): SessionConnection {
    const { backend, pace } = useRunOptions.getState();
    this.connection = this.host.connect(
      (update) => this.receive(update),
      (cause) => this.restart(cause),
    );
    this.saved = 0;
    this.unsent = { changed: [], fresh: true, hasNewData: true };
    void this.connection.call((session) =>
      Promise.all([session.useBackend(backend), session.setPace(pace), session.look(useStretch.getState())]),
    );
    if (useCoreClaims.getState() > 0) void this.connection.call((session) => session.leaveCores(true));
    return this.connection;
  }

  private restart(cause: string): void {
    const isLoop = performance.now() - this.crashedAt < CRASH_LOOP;
    const wasRunning = useProgress.getState().phase === 'running';
    this.crashedAt = performance.now();
    this.connection = undefined;
    this.inherited = useResumption.getState();
    useProgress.setState(NO_PROGRESS, true);
    if (isLoop) {
      notify(`The training worker keeps stopping (${cause}). Save your project and reload the page.`, 'error');
      return;
    }
    const from = this.inherited ? `step ${formatCount(this.inherited.trainer.step)}` : 'the last saved weights';
    notify(`The training worker stopped (${cause}) and was restarted from ${from}.`, 'warning');
    this.synchronise();
    if (wasRunning) void this.ask((session) => session.train());
  }

  private async receive({ progress, snapshot, checkpoint, warning, revision: of }: Update): Promise<number> {
    if (warning) notify(warning, 'warning');
    if (of !== this.revision) return 0;
    const { failure } = progress;
    if (failure && failure.message !== useProgress.getState().failure?.message) notify(failure.message, 'error');
    return this.host.draw(() => {
      useProgress.setState(progress, true);
      if (snapshot !== undefined) useSnapshot.setState(snapshot ?? undefined, true);
      this.save(checkpoint);
      // The weights may have been fetched ahead of this news, which the kept run should still have.
      if (checkpoint?.resumption) keepRun(progress.began, progress);
    });
  }

  private save(checkpoint: Checkpoint | undefined): void {
    if (checkpoint?.revision !== this.revision || checkpoint.serial <= this.saved) return;
    this.saved = checkpoint.serial;
    const { resumption, warmup } = checkpoint;
    const wasRunning = useProgress.getState().phase === 'running';
    this.inherited = undefined;
    this.isSaving = true;
    try {
      // A node that is unwired for the moment is not in the checkpoint, and keeps what it has.
      amend((project) => ({
        ...project,
        training: warmup && project.training?.warmup === undefined ? { ...project.training, warmup } : project.training,
        scaling: checkpoint.scaling,
        weights: { ...project.weights, ...checkpoint.weights },
      }));
    } finally {
      this.isSaving = false;
    }
    useResumption.setState(resumption && { ...resumption, wasRunning }, true);
    if (resumption) keepRun(resumption.began, useProgress.getState());
  }

  private followProject({ project, graphKey, opened, branches }: ProjectState, before: ProjectState): void {
    if (opened !== before.opened || branches !== before.branches) {
      this.startAfresh();
      useSnapshot.setState(undefined, true);
      useStretch.setState({}, true);
      return;
    }
    if (this.isSaving) return;
    const changed = changedWeights(before.project.weights, project.weights);
    const isEdited =
      changed.length > 0 || graphKey !== before.graphKey || settingsOf(project) !== settingsOf(before.project);
    if (isEdited || project.data !== before.project.data) this.forgetResumption();
    if (isEdited) this.noteChange({ changed });
  }
}

/** The worker checks the rest, and starts from the weights alone if it is damaged. */
function isResumption(stored: unknown): stored is StoredResumption {
  return isRecord(stored) && isRecord(stored.trainer);
}

/** A warm-up counts as the same whether it is chosen for the project or written in it. */
function settingsOf(project: Project): string {
  const warmup = warmupFor(project, useData.getState().splits?.train ?? []);
  return JSON.stringify([{ ...trainingSettings(project), warmup }, project.scaling]);
}

/** A pause may bring no new weights, but a reload after it must not start training again. */
function rememberWhetherRunning({ phase }: Progress, before: Progress): void {
  const isRunning = phase === 'running';
  const wasRunning = useResumption.getState()?.wasRunning ?? isRunning;
  if (phase !== before.phase && phase !== 'ready' && wasRunning !== isRunning)
    useResumption.setState({ wasRunning: isRunning });
}
