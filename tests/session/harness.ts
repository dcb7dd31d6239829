// A session on a clock that only the test moves: a training step costs 1 ms, and any other run `lookCost`.
import { startBackend } from '../../engine/backends/choose.ts';
import { sliceSeries } from '../../engine/data/series.ts';
import { Crew } from '../../engine/session/crew.ts';
import { Session } from '../../engine/session/session.ts';
import { outputError, plant } from '../graphs.ts';

const wasm = await startBackend('wasm');
const data = plant(400);
export const splits = { train: [sliceSeries(data, 0, 300)], validation: [sliceSeries(data, 300, 400)], test: [] };
export const model = (training = {}, rest = {}) =>
  outputError({ training: { steps: 200, batchSize: 4, window: 16, warmup: 3, ...training }, ...rest });

const tick = () => new Promise((resolve) => setImmediate(resolve));

export function harness({ lookCost = 0, onStep = () => {}, ...host } = {}) {
  const clock = { now: 0, timers: 0, steps: 0 };
  const updates = [];
  let rests = 0;
  const timed = (backend, name) => ({
    ...backend,
    name,
    compile(job) {
      const executable = backend.compile(job);
      return {
        forward(...args) {
          if (job.gradient) onStep(++clock.steps, name);
          clock.now += job.gradient ? 1 : lookCost;
          return executable.forward(...args);
        },
        backward: (seeds) => executable.backward(seeds),
        dispose: () => executable.dispose(),
      };
    },
  });
  const session = new Session({
    async startBackend(choice) {
      const { backend, reason } = wasm;
      return { backend: timed(backend, choice === 'auto' ? 'wasm' : choice), reason };
    },
    challenge: async ({ backend }) => ({ backend, reason: 'Small.' }),
    crew: new Crew({ cores: 1 }),
    now: () => clock.now,
    rest(duration) {
      clock.now += duration;
      clock.timers += Number(duration > 0);
      rests++;
      return tick();
    },
    async listener(update) {
      updates.push(update);
      return 0;
    },
    ...host,
  });
  let revision = 0;
  return {
    session,
    clock,
    updates,
    progress: () => updates.at(-1).progress,
    last: (part) => updates.findLast((update) => update[part] !== undefined)?.[part],
    configure: (project, setup = {}) =>
      session.configure({
        project,
        revision: ++revision,
        changed: [],
        saved: 0,
        fresh: false,
        data: { splits },
        ...setup,
      }),
    async until(isMet) {
      while (updates.length === 0 || !isMet(updates.at(-1).progress)) await tick();
    },
    /** Until the loop has gone to sleep. */
    async settle() {
      for (let before = -1; before !== rests; await tick()) {
        before = rests;
        await tick();
      }
    },
  };
}

/** A harness that is training `project` at full speed. */
export function training(project, options) {
  const studio = harness(options);
  studio.configure(project);
  studio.session.setPace('full');
  studio.session.train();
  return studio;
}
