// Describes the studio to the checks: what is in its stores now, and whether a run has finished since a step began.

import type { Observation } from '../../../engine/lessons/checks.ts';
import { useSelection } from '../../state/project/selection.ts';
import { useProject } from '../../state/project/store.ts';
import { useResults, useSampling } from '../../state/results/store.ts';
import { useProgress, useSnapshot } from '../../state/training/store.ts';
import { useView } from '../../state/view/view.ts';
import { cursorIn, useCursor } from '../inspector/cursor.ts';
import { useInspector } from '../inspector/store.ts';
import { trainingSeen } from './training-watch.ts';

export function observe(): Observation {
  const { project, analysis } = useProject.getState();
  const { phase } = useProgress.getState();
  const { hasStepped, isSnapshotStale } = trainingSeen();
  const { tab } = useView.getState();
  const snapshot = useSnapshot.getState();
  const results = tab === 'results' && phase !== 'running' ? freshResults() : undefined;
  const { prompt, temperature } = useSampling.getState();
  return {
    project,
    analysis,
    snapshot: isSnapshotStale || phase === 'running' ? undefined : snapshot,
    results,
    selected: useSelection.getState().nodes,
    cursor: snapshot && snapshot.from + cursorIn(snapshot),
    hasTrained: hasStepped && phase === 'finished',
    view: {
      tab,
      inspector: tab === 'inspect' ? useInspector.getState().view : undefined,
      range: (tab === 'results' ? results : snapshot)?.range,
      prompt: prompt?.trim(),
      temperature,
      ...(snapshot && {
        prediction: snapshot.oneStep ? 'one-step' : 'free',
        feed: snapshot.probe?.shape ?? 'data',
        sequence: snapshot.sequence + 1,
        length: snapshot.series.length,
        silenced: snapshot.silenced.length,
        resets: snapshot.resets.map((step) => snapshot.from + step),
      }),
    },
  };
}

/** The Results tab keeps its old scores on show while it works out new ones. */
function freshResults(): Observation['results'] {
  const { results, judged } = useResults.getState();
  return judged?.project.weights === useProject.getState().project.weights ? results : undefined;
}

/** Tells whenever `observe` may have something new. Returns the way to stop. */
export function watchStudio(onChange: () => void): () => void {
  const stores = [
    useProject,
    useProgress,
    useSnapshot,
    useSelection,
    useCursor,
    useInspector,
    useView,
    useResults,
    useSampling,
  ];
  const subscriptions = stores.map((store) => store.subscribe(onChange));
  return () => {
    for (const unsubscribe of subscriptions) unsubscribe();
  };
}
