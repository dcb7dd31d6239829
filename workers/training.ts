// The training worker: a session behind comlink.

import { expose, proxy, transfer } from 'comlink';
import { challenge, startBackend } from '../engine/backends/choose.ts';
import { loadBackend } from '../engine/backends/load.ts';
import { Crew } from '../engine/session/crew.ts';
import type { Listener } from '../engine/session/publisher.ts';
import { Session } from '../engine/session/session.ts';
import { buffersOf } from '../engine/session/snapshot.ts';
import { liveness } from './liveness.ts';
import { webWorkers } from './threads.ts';

const channel = new MessageChannel();

/** A message to ourselves lets waiting commands in without a timer's delay, and at full speed in a hidden tab. */
function rest(duration: number): Promise<void> {
  return new Promise((resolve) => {
    if (duration > 0) return void setTimeout(resolve, Math.ceil(duration));
    channel.port1.onmessage = () => resolve();
    channel.port2.postMessage(undefined);
  });
}

let page: Listener | undefined;

const crew = new Crew(webWorkers);
const session = new Session({
  startBackend,
  challenge: (network, step) => challenge(network, step, loadBackend, crew.wanted),
  rest,
  crew,
  now: () => performance.now(),
  listener: async (update) =>
    page?.(transfer(update, update.snapshot ? (buffersOf(update.snapshot) as ArrayBuffer[]) : [])) ?? 0,
});

const api = {
  session: proxy(session),
  listen(listener: Listener): void {
    page = listener;
  },
  ...liveness,
};

export type TrainingWorker = typeof api;

expose(api);
