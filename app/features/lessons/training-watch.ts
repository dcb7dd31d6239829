// What a lesson cannot read from a store: whether a run has taken place since a step began.
import { useData } from '../../state/data/store.ts';
import { useProject } from '../../state/project/store.ts';
import { useProgress, useSnapshot } from '../../state/training/store.ts';

let hasStepped = false;
let isSnapshotStale = false;

export function watchTraining(): void {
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
}

export function forgetTraining(): void {
  hasStepped = false;
}

export function trainingSeen(): { hasStepped: boolean; isSnapshotStale: boolean } {
  return { hasStepped, isSnapshotStale };
}
