// Keeps the results up to date with the model while they are on show, except in the middle of a run.
import { messageOf } from '../../../engine/errors.ts';
import { useData } from '../../state/data/store.ts';
import { useProject } from '../../state/project/store.ts';
import { useResults, useResultsView } from '../../state/results/store.ts';
import { useProgress } from '../../state/training/store.ts';
import { trainer } from '../../state/training/trainer.ts';
import { askAbout } from './worker.ts';

let answered: unknown[] = [];
let isWorking = false;

/** Everything that results depend on, so that moving a node computes nothing. */
function inputs(): unknown[] {
  const { project, graphKey, opened } = useProject.getState();
  const { weights, scaling, training } = project;
  return [opened, useData.getState().splits, useResultsView.getState().range, graphKey, weights, scaling, training];
}

function isOutOfDate(): boolean {
  // A run changes the weights all the time, so only another project, data or range counts then.
  const counted = useProgress.getState().phase === 'running' ? 3 : undefined;
  return inputs()
    .slice(0, counted)
    .some((input, index) => input !== answered[index]);
}

/** One computation at a time; what changed meanwhile is taken up by the next. */
export async function refreshResults(isForced = false): Promise<void> {
  if (isForced) answered = [];
  if (isWorking || !isOutOfDate()) return;
  isWorking = true;
  useResults.setState({ isBusy: true });
  try {
    while (isOutOfDate()) await compute();
  } finally {
    isWorking = false;
    useResults.setState({ isBusy: false });
  }
}

async function compute(): Promise<void> {
  await trainer().flush();
  answered = inputs();
  const { project, opened } = useProject.getState();
  const { splits } = useData.getState();
  if (!splits) return useResults.setState({ isBusy: true }, true);
  const judged = { project, splits, step: useProgress.getState().step };
  const outcome = await askAbout(splits, (worker) => worker.results(project, useResultsView.getState().range)).then(
    (results) => ({ results, judged }),
    (error) => ({ problem: messageOf(error) }),
  );
  if (useProject.getState().opened === opened) useResults.setState({ ...outcome, isBusy: true }, true);
}

/** Returns the function that stops following. */
export function followModel(): () => void {
  const refresh = (): void => queueMicrotask(() => void refreshResults());
  const stops = [useProject, useData, useProgress, useResultsView].map((store) => store.subscribe(refresh));
  void refreshResults(useProgress.getState().phase === 'running' || useResults.getState().problem !== undefined);
  return () => {
    for (const stop of stops) stop();
  };
}
