// The link between the stores and the trainer, with a real session in place of the worker.
import { afterEach, expect, test, vi } from 'vitest';
import { useData } from '../../app/state/data/store.ts';
import { currentProject, edit, openProject } from '../../app/state/project/store.ts';
import { TrainerLink } from '../../app/state/training/link.ts';
import { useRuns } from '../../app/state/training/runs.ts';
import { useProgress, useRunOptions } from '../../app/state/training/store.ts';
import { useToasts } from '../../app/ui/toasts.ts';
import { moveNodes, updateNode } from '../../engine/edits/graph.ts';
import { harness, model, splits } from '../session/harness.ts';

let link;
afterEach(() => link.close());

function open() {
  const workers = [];
  useRunOptions.setState({ pace: 'full' });
  link = new TrainerLink({
    connect(listener, crash) {
      const { session } = harness({ listener });
      workers.push({ crash, configure: vi.spyOn(session, 'configure') });
      return { call: async (method) => method(session), close: () => session.pause() };
    },
    async draw(changes) {
      changes();
      return 0;
    },
    wasReloaded: () => false,
  });
  useData.setState({ splits });
  openProject(model({ steps: 20 }));
  return workers;
}

async function trainToTheEnd() {
  await link.ask((session) => session.train());
  await vi.waitUntil(() => useProgress.getState().phase === 'finished', 20_000);
  await link.flush();
}

const settle = () => new Promise((resolve) => setTimeout(resolve));

test('what the trainer learns reaches the project, and the run is kept', async () => {
  open();
  await trainToTheEnd();
  expect(Object.keys(currentProject().weights)).toContain('hidden.W');
  expect(useRuns.getState().at(-1)).toMatchObject({ steps: 20, isFinished: true });
});

test('edits in one breath go as one message, a move as none, and a closed link sends nothing', async () => {
  const workers = open();
  await settle();
  const [{ configure }] = workers;
  configure.mockClear();
  edit((project) => moveNodes(project, new Map([['hidden', { x: 1, y: 2 }]])));
  await settle();
  expect(configure).not.toHaveBeenCalled();
  for (const size of [3, 4]) edit((project) => updateNode(project, 'hidden', { size }));
  await settle();
  expect(configure.mock.calls.map(([{ project }]) => project.nodes[3].size)).toEqual([4]);
  link.close();
  edit((project) => updateNode(project, 'hidden', { size: 5 }));
  await settle();
  expect(configure).toHaveBeenCalledTimes(1);
});

test('a worker that crashes is replaced from the last checkpoint, but not for ever', async () => {
  const workers = open();
  await trainToTheEnd();
  workers[0].crash('out of memory');
  expect(workers[1].configure.mock.calls[0][0].resumption.trainer.step).toBe(20);
  workers[1].crash('out of memory');
  expect(workers).toHaveLength(2);
  expect(useToasts.getState().at(-1).message).toContain('keeps stopping');
});
