// Which back end a session computes on, and why.
import { type Backend, BackendRefusedError } from '../backends/backend.ts';
import type { BackendChoice, Chosen } from '../backends/choose.ts';
import type { Splits } from '../data/series.ts';
import type { Network } from '../model/network.ts';
import { Trainer } from '../training/trainer.ts';
import type { BackendStatus } from './messages.ts';

/** The functions of backends/choose.ts. */
export interface Chooser {
  startBackend(choice: BackendChoice): Promise<Chosen>;
  challenge(network: Network, timeStep: () => void): Promise<Chosen>;
}

const LOST_CONTEXT = 'The browser took back the WebGL context, so training carries on with the CPU.';

export class Device {
  private readonly chooser: Chooser;
  private choice: BackendChoice = 'auto';
  private chosen?: Chosen;
  /** Where it has gone after a failure, and why. */
  private retreat?: { to: BackendChoice; reason: string };
  private hasChallenged = false;
  /** Counts the choices made, so that an answer to an earlier one is not taken for the latest. */
  private choices = 0;
  private answered = -1;

  constructor(chooser: Chooser) {
    this.chooser = chooser;
  }

  /** Undefined until `start` has answered the latest choice. */
  get backend(): Backend | undefined {
    return this.answered === this.choices ? this.chosen?.backend : undefined;
  }

  get status(): BackendStatus | undefined {
    if (!this.chosen) return undefined;
    const { backend, reason } = this.chosen;
    return { name: backend.name, description: backend.description, reason };
  }

  get wantsTrial(): boolean {
    return this.choice === 'auto' && !this.retreat && !this.hasChallenged;
  }

  choose(choice: BackendChoice): void {
    this.choice = choice;
    this.retreat = undefined;
    this.hasChallenged = false;
    this.choices++;
  }

  /** Leaves a back end that was lost or refused for the next safer one. */
  giveUp(error: Error): void {
    const to = this.chosen?.backend.name === 'wasm' ? 'tfjs' : 'wasm';
    const refusal = `${error.message} Training carries on with ${to === 'wasm' ? 'the CPU' : 'TensorFlow.js, which is slower'}.`;
    this.retreat = { to, reason: error instanceof BackendRefusedError ? refusal : LOST_CONTEXT };
    this.choices++;
  }

  /** Neither the last trial nor a want of memory says anything about another model. */
  reconsider(): void {
    this.hasChallenged = false;
    if (this.retreat?.to === 'tfjs') this.choose(this.choice);
    if (this.choice === 'auto' && this.chosen?.backend.name === 'webgl') this.choices++;
  }

  /** Returns a warning if it is not on the back end that the user expects. */
  async start(): Promise<string | undefined> {
    const { choice, choices, retreat } = this;
    const { backend, reason, isFallback } = await this.chooser.startBackend(retreat?.to ?? choice);
    this.chosen = { backend, reason: retreat?.reason ?? reason };
    this.answered = choices;
    return retreat || isFallback ? this.chosen.reason : undefined;
  }

  /** The timed steps are undone, so a run comes out the same with or without a trial. Returns a warning, as `start` does. */
  async trial(network: Network, { train }: Splits): Promise<string | undefined> {
    this.hasChallenged = true;
    const weights = network.weights.slice();
    let trainer: Trainer | undefined;
    this.chosen = await this.chooser.challenge(network, () => {
      trainer ??= new Trainer(network, { train, validation: [] });
      try {
        trainer.step();
      } finally {
        network.weights.set(weights);
      }
    });
    return this.chosen.isFallback ? this.chosen.reason : undefined;
  }
}
