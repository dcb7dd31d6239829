// Hands a new file to the Predict view, read as the model's own data was.
import { tableFor } from '../../../engine/data/node-columns.ts';
import type { Table } from '../../../engine/data/table.ts';
import type { ReadOptions } from '../../../engine/project/data-settings.ts';
import { Cancelled, type DataFile, readFileTable } from '../../state/data/reader.ts';
import { currentProject, useProject } from '../../state/project/store.ts';
import { useNewFile, useResultsView } from '../../state/results/store.ts';
import { showTab } from '../../state/view/view.ts';
import { notify, notifyError } from '../../ui/toasts.ts';
import { describeReading } from './files.ts';

/** `known` is the table, if the file has already been read with these options. */
export async function offerPrediction(
  content: DataFile | Promise<DataFile>,
  options?: ReadOptions,
  known?: Table,
): Promise<void> {
  const { opened, project } = useProject.getState();
  const source = project.data?.source;
  // A code for "no reading" belongs to the instrument, so it holds for its other files too.
  const missingCodes = options?.missingCodes ? undefined : source?.type === 'file' && source.reading?.missingCodes;
  const reading = missingCodes ? { ...options, missingCodes } : options;
  try {
    const file = await content;
    const read = known && !missingCodes ? known : await readFileTable(file, reading);
    if (opened !== useProject.getState().opened) return;
    const table = tableFor(currentProject(), read);
    useNewFile.setState({ file, table, reading, remedies: {} }, true);
    notify(describeReading(table, 'The model and its data are unchanged.'), 'success');
    useResultsView.setState({ view: 'predict' });
    showTab('results');
  } catch (error) {
    if (!(error instanceof Cancelled)) notifyError(error);
  }
}
