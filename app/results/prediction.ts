// Using the open model on a new file. The file is no part of the project, so nothing here changes what is stored.
import type { DataSettings, ReadOptions } from '../../engine/data/settings.ts';
import type { Table } from '../../engine/data/table.ts';
import { messageOf } from '../../engine/errors.ts';
import type { Project } from '../../engine/project/schema.ts';
import type { PredictionOutcome } from '../../workers/results.ts';
import { contentOf, DATA_ENDINGS, describeReading } from '../data/files.ts';
import { Cancelled, type DataFile, readFileTable } from '../data/reader.ts';
import { latestProject } from '../files/save.ts';
import { useProject } from '../project/store.ts';
import { showTab } from '../shell/view.ts';
import { pickFile } from '../ui/files.ts';
import { notify, notifyError } from '../ui/toasts.ts';
import { type NewFile, useNewFile, useResultsView } from './store.ts';
import { Judge } from './worker.ts';

/** Shows what the model makes of a file that has been read. */
export function offerPrediction(file: DataFile, table: Table, reading?: ReadOptions): void {
  useNewFile.setState({ file, table, reading, remedies: {} }, true);
  notify(describeReading(table, 'The model and its data are unchanged.'), 'success');
  useResultsView.setState({ view: 'predict' });
  showTab('results');
}

async function readAndOffer(content: DataFile | Promise<DataFile>, reading?: ReadOptions): Promise<void> {
  const { opened } = useProject.getState();
  try {
    const file = await content;
    const table = await readFileTable(file, reading);
    if (opened === useProject.getState().opened) offerPrediction(file, table, reading);
  } catch (error) {
    if (!(error instanceof Cancelled)) notifyError(error);
  }
}

export async function pickFileToPredict(): Promise<void> {
  const chosen = await pickFile(DATA_ENDINGS);
  if (chosen) await readAndOffer(contentOf(chosen));
}

export function rereadNewFile({ file, reading }: NewFile, changes: ReadOptions): Promise<void> {
  return readAndOffer(file, { ...reading, ...changes });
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
