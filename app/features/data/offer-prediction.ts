import type { Table } from '../../../engine/data/table.ts';
import type { ReadOptions } from '../../../engine/project/data-settings.ts';
import type { DataFile } from '../../state/data/reader.ts';
import { useNewFile, useResultsView } from '../../state/results/store.ts';
import { showTab } from '../../state/view/view.ts';
import { notify } from '../../ui/toasts.ts';
import { describeReading } from './files.ts';

/** Shows what the model makes of a file that has been read. */
export function offerPrediction(file: DataFile, table: Table, reading?: ReadOptions): void {
  useNewFile.setState({ file, table, reading, remedies: {} }, true);
  notify(describeReading(table, 'The model and its data are unchanged.'), 'success');
  useResultsView.setState({ view: 'predict' });
  showTab('results');
}
