// Describes the studio to the checks: what is in its stores now, and whether a run has finished since a step began.
import type { Observation } from '../../engine/lessons/checks.ts';
import { useData } from '../data/store.ts';
import { cursorIn, useCursor } from '../inspector/cursor.ts';
import { useInspector } from '../inspector/store.ts';
import { useSelection } from '../project/selection.ts';
import { useProject } from '../project/store.ts';
import { useView } from '../shell/view.ts';
import { useProgress, useSnapshot } from '../training/store.ts';

let hasStepped = false;
let isSnapshotStale = false;

useProject.subscribe((now, before) => {
  const isEdit = now.past !== before.past;
  if (now.graphKey !== before.graphKey || (isEdit && now.project.training !== before.project.training)) {
    hasStepped = false;
  }
  if (now.graphKey !== before.graphKey) isSnapshotStale = true;
});

useData.subscribe(({ splits }, before) => {
  if (splits !== before.splits) hasStepped = false;
});

useProgress.subscribe(({ phase, step }, before) => {
  // The step also jumps when a stored run is reopened, and that is not training.
  if (step === before.step || (phase !== 'running' && before.phase !== 'running')) return;
  hasStepped = step > 0;
  isSnapshotStale = true;
});

useSnapshot.subscribe(() => {
  isSnapshotStale = false;
});

export function forgetTraining(): void {
  hasStepped = false;
}

export function observe(): Observation {
  const { project, analysis } = useProject.getState();
  const { phase } = useProgress.getState();
  const { tab } = useView.getState();
  const snapshot = useSnapshot.getState();
  return {
    project,
    analysis,
    snapshot: isSnapshotStale || phase === 'running' ? undefined : snapshot,
    selected: useSelection.getState().nodes,
    cursor: snapshot && snapshot.from + cursorIn(snapshot),
    hasTrained: hasStepped && phase === 'finished',
    view: {
      tab,
      inspector: tab === 'inspect' ? useInspector.getState().view : undefined,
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

/** Tells whenever `observe` may have something new. Returns the way to stop. */
export function watchStudio(onChange: () => void): () => void {
  const stores = [useProject, useProgress, useSnapshot, useSelection, useCursor, useInspector, useView];
  const subscriptions = stores.map((store) => store.subscribe(onChange));
  return () => {
    for (const unsubscribe of subscriptions) unsubscribe();
  };
}
