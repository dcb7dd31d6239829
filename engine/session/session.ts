// The training worker's logic. Commands only note what is wanted; one loop does the work, a short turn at a time, so
// a burst of edits compiles once and a pause is heard within a turn.
import { isBackendFailure } from '../backends/backend.ts';
import type { BackendChoice } from '../backends/choose.ts';
import { messageOf } from '../errors.ts';
import { DivergenceError } from '../training/divergence.ts';
import type { Crew } from './crew.ts';
import { type Chooser, Device } from './device.ts';
import type { Checkpoint, Progress, Setup, Update } from './messages.ts';
import { type Pace, Pacer } from './pace.ts';
import { type Listener, Publisher } from './publisher.ts';
import { Run } from './run.ts';
import { takeSnapshot } from './snapshot.ts';
import type { View } from './stretch.ts';

/** What a session needs from the place it runs in. Times are in milliseconds. */
export interface Host extends Chooser {
  listener: Listener;
  crew: Crew;
  now(): number;
  /** Lets waiting commands in. With 0 it must not use a timer, since hidden tabs slow those down. */
  rest(duration: number): Promise<void>;
}

const TURN = 8;
/** `auto` tries other back ends once a model has taken this many steps, so that the first ones are never held up. */
const STEPS_BEFORE_TRIAL = 3;

export class Session {
  private readonly host: Host;
  private readonly device: Device;
  private readonly publisher: Publisher;
  private readonly run = new Run();
  private readonly pacer = new Pacer();
  private view: View = {};
  private isRunning = false;
  private singleSteps = 0;
  private stepsSinceSetup = 0;
  /** Counts the commands that end a step that is waiting for other cores. */
  private interruptions = 0;
  private failure?: Progress['failure'];
  private warning?: string;
  /** The serial of the last checkpoint that the page has, or was sent since its last setup. */
  private sent = 0;
  private owes = { progress: false, everything: false };
  private began = { at: 0, spent: 0 };
  private updateShare = 0;
  private isWorking = false;

  constructor(host: Host) {
    this.host = host;
    this.device = new Device(host);
    const sources = {
      progress: () => this.news(),
      snapshot: () => this.snapshot(),
      checkpoint: () => this.unsent(),
    };
    this.publisher = new Publisher(sources, host.listener, host.now);
  }

  configure(setup: Setup): void {
    this.interruptions++;
    this.run.configure(setup);
    this.device.reconsider();
    this.sent = setup.saved;
    this.stepsSinceSetup = 0;
    this.pacer.start(this.host.now());
    this.failure = undefined;
    if (setup.fresh) this.stop();
    this.refresh();
  }

  look(view: View): void {
    this.view = view;
    this.refresh();
  }

  useBackend(choice: BackendChoice): void {
    this.interruptions++;
    this.device.choose(choice);
    this.refresh();
  }

  setPace(pace: Pace): void {
    this.pacer.pace = pace;
    this.pacer.start(this.host.now());
  }

  /** Lets other work, such as a search, have all cores but one. */
  leaveCores(areNeeded: boolean): void {
    this.host.crew.standsAside = areNeeded;
  }

  train(): void {
    if (this.isRunning) return;
    this.isRunning = true;
    this.failure = undefined;
    this.began = { at: this.host.now(), spent: this.publisher.spent };
    this.pacer.start(this.began.at);
    this.owes.progress = true;
    void this.work();
  }

  pause(): void {
    this.interruptions++;
    this.stop();
    this.publisher.send();
    this.refresh();
  }

  /** One training step, after which it is paused. */
  step(): void {
    this.isRunning = false;
    this.failure = undefined;
    this.singleSteps++;
    void this.work();
  }

  /** The newest weights, unless the checkpoint numbered `saved` already had them. */
  checkpoint(saved: number): Checkpoint | undefined {
    return this.run.checkpoint(saved);
  }

  private stop(): void {
    this.isRunning = false;
    this.singleSteps = 0;
  }

  private refresh(): void {
    this.owes.everything = true;
    void this.work();
  }

  private get hasStepsToTake(): boolean {
    return this.run.canTrain && (this.isRunning || this.singleSteps > 0);
  }

  private async work(): Promise<void> {
    if (this.isWorking) return;
    this.isWorking = true;
    try {
      do {
        await this.host.rest(this.isRunning ? Math.min(this.pacer.wait(this.host.now()), TURN) : 0);
        await this.turn().catch((error) => this.recover(error));
      } while (this.hasStepsToTake || this.owes.everything || this.owes.progress);
    } finally {
      this.isWorking = false;
      this.host.crew.dismiss();
    }
  }

  private async turn(): Promise<void> {
    const { device, run } = this;
    while (!device.backend) this.warning = (await device.start()) ?? this.warning;
    run.build(device.backend);
    if (run.network && run.network.backend !== device.backend) run.network.backend = device.backend;
    if (!run.canTrain) this.singleSteps = 0;
    const hasStepped = await this.takeSteps();
    if (hasStepped === 'interrupted') return;

    // The first step after an edit is reported before anything as slow as a snapshot is begun.
    const { progress, everything } = this.owes;
    this.owes = { progress: false, everything: false };
    if (progress || (everything && hasStepped)) this.publisher.send();
    if (everything) this.publisher.send({ snapshot: true, checkpoint: true });
    else if (hasStepped) this.publisher.offer();

    const isTrialDue = this.isRunning && device.wantsTrial && this.stepsSinceSetup >= STEPS_BEFORE_TRIAL;
    const { network, splits } = run;
    if (!isTrialDue || !network || !splits) return;
    const warning = await device.trial(network, splits);
    if (warning) {
      this.warning = warning;
      this.owes.progress = true;
    }
    // An edit may have come in while the other back end was loading.
    if (run.network !== network) network.dispose();
  }

  private async takeSteps(): Promise<boolean | 'interrupted'> {
    const { host, pacer, run, interruptions } = this;
    const isWanted = (): boolean => this.interruptions === interruptions;
    const before = run.serial;
    const deadline = this.owes.everything || this.owes.progress ? 0 : host.now() + TURN;
    while (this.hasStepsToTake && (!this.isRunning || pacer.wait(host.now()) === 0)) {
      const taken = await host.crew.finish(run.takeStep(), isWanted);
      if (!taken) return 'interrupted';
      this.warning = taken.warning ?? this.warning;
      this.stepsSinceSetup++;
      if (this.isRunning) pacer.stepped(run.step, host.now());
      else this.singleSteps--;
      if (run.isFinished) this.stop();
      if (!this.isRunning) this.owes.everything = true;
      if (host.now() >= deadline) break;
    }
    const elapsed = host.now() - this.began.at;
    if (this.isRunning && elapsed > 0) this.updateShare = (this.publisher.spent - this.began.spent) / elapsed;
    return run.serial > before;
  }

  private recover(error: unknown): void {
    this.owes = { progress: false, everything: true };
    if (isBackendFailure(error)) {
      this.device.giveUp(error);
      return;
    }
    this.stop();
    this.failure = { message: messageOf(error) };
    if (error instanceof DivergenceError) {
      this.failure = { ...this.failure, node: error.node, step: this.run.step + 1 };
      this.run.recover();
    }
    if (this.device.backend) return;
    // No back end would start, and another turn would only fail in the same way.
    this.owes.everything = false;
    this.publisher.send();
  }

  private snapshot(): Update['snapshot'] {
    const { network, splits } = this.run;
    try {
      return (network && splits && takeSnapshot(network, splits, this.view, !this.isRunning)) ?? null;
    } catch (error) {
      if (isBackendFailure(error)) throw error;
      if (this.view.length === undefined) {
        this.run.problem ??= messageOf(error);
        return null;
      }
      // A stretch too long for the back end must not take the controls that would shorten it off the screen.
      this.warning = messageOf(error);
      this.view = { ...this.view, length: undefined };
      return this.snapshot();
    }
  }

  private unsent(): Checkpoint | undefined {
    const checkpoint = this.run.checkpoint(this.sent);
    this.sent = checkpoint?.serial ?? this.sent;
    return checkpoint;
  }

  private news(): Pick<Update, 'revision' | 'progress' | 'warning'> {
    const { run, warning, failure, updateShare } = this;
    const { step } = run;
    const resting = run.isFinished ? 'finished' : step > 0 ? 'paused' : 'ready';
    this.warning = undefined;
    return {
      revision: run.revision,
      warning,
      progress: {
        phase: this.isRunning ? 'running' : resting,
        ...run.progress,
        stepsPerSecond: step > 0 ? this.pacer.stepsPerSecond : undefined,
        updateShare,
        backend: this.device.status,
        cores: this.host.crew.working,
        failure,
      },
    };
  }
}
