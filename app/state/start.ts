import { followData } from './data/store.ts';
import { followSelection } from './project/selection.ts';
import { followResults } from './results/store.ts';
import { startAutosave } from './storage/autosave.ts';
import { BROWSER_HOST } from './training/browser-host.ts';
import { followRuns } from './training/runs.ts';
import { startTrainer } from './training/trainer.ts';
import { followRoom } from './view/room.ts';

/** Makes the stores follow each other. They hear of a change in this order, so the data is ready before the trainer asks. */
export function startState(): void {
  followSelection();
  followData();
  followRuns();
  followResults();
  startTrainer(BROWSER_HOST);
  followRoom();
  startAutosave();
}
