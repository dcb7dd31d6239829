// Using the open model on a new file. The file is no part of the project, so nothing here changes what is stored.

import { messageOf } from '../../../engine/errors.ts';
import type { DataSettings, ReadOptions } from '../../../engine/project/data-settings.ts';
import type { Project } from '../../../engine/project/schema.ts';
import type { PredictionOutcome } from '../../../workers/results.ts';
import { type NewFile, useNewFile } from '../../state/results/store.ts';
import { latestProject } from '../../state/storage/save-file.ts';
import { pickFile } from '../../ui/files.ts';
import { contentOf, DATA_ENDINGS } from '../data/files.ts';
import { offerPrediction } from '../data/offer-prediction.ts';
import { Judge } from './worker.ts';

export async function pickFileToPredict(): Promise<void> {
  const chosen = await pickFile(DATA_ENDINGS);
  if (chosen) await offerPrediction(contentOf(chosen));
}

export function rereadNewFile({ file, reading }: NewFile, changes: ReadOptions): Promise<void> {
  return offerPrediction(file, { ...reading, ...changes });
}

export function remedyNewFile(changes: DataSettings): void {
  useNewFile.setState((now) => now && { ...now, remedies: { ...now.remedies, ...changes } }, true);
}

/** The remedies that the project has for its own data hold for the new file too, unless others are chosen. */
export function settingsFor({ data }: Project, { remedies }: NewFile): DataSettings {
  return { ...data, ...remedies };
}

/** Runs the newest weights in a worker of its own. Returns the function that calls it off. */
export function startPrediction(newFile: NewFile, onDone: (outcome: PredictionOutcome) => void): () => void {
  let isWanted = true;
  const judge = new Judge();
  const stop = (): void => judge.stop('Cancelled.');
  latestProject()
    .then((project) => ({ ...project, data: settingsFor(project, newFile) }))
    .then((project) => judge.ask((worker) => worker.predict(project, newFile.table)))
    .catch((error): PredictionOutcome => ({ problem: messageOf(error) }))
    .then((outcome) => isWanted && onDone(outcome))
    .finally(stop);
  return () => {
    isWanted = false;
    stop();
  };
}
