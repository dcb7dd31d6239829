import { create } from 'zustand';
import type { Splits } from '../../../engine/data/series.ts';
import type { Table } from '../../../engine/data/table.ts';
import type { DataSettings, ReadOptions } from '../../../engine/project/data-settings.ts';
import type { Project } from '../../../engine/project/schema.ts';
import type { Results } from '../../../engine/results/evaluator.ts';
import type { Sampling } from '../../../engine/results/sample.ts';
import type { DataFile } from '../data/reader.ts';
import { useProject } from '../project/store.ts';

/** A model and its data at one moment. */
export interface Judged {
  project: Project;
  splits: Splits;
  /** The run bar's step at that moment. */
  step: number;
}

interface ResultsState {
  /** The latest that were worked out, which happens only while the Results tab is open. */
  results?: Results;
  /** What they are of. */
  judged?: Judged;
  problem?: string;
  isBusy?: boolean;
}

export const useResults = create<ResultsState>(() => ({}));

export type ViewName = 'prediction' | 'residuals' | 'confusion' | 'forecast' | 'text' | 'predict' | 'runs' | 'compare';

/** What the user has asked to see. Whatever is left out, or does not apply, is chosen for them. */
export const useResultsView = create<{ range?: keyof Splits; column?: string; view?: ViewName; oneStep?: boolean }>(
  () => ({}),
);

/** What the user has changed about how text is written. */
export const useSampling = create<Partial<Sampling>>(() => ({}));

/** A file that the model is being used on. It is never stored. */
export interface NewFile {
  file: DataFile;
  table: Table;
  reading?: ReadOptions;
  /** What the user has chosen to do about its blanks and times. */
  remedies: DataSettings;
}

export const useNewFile = create<NewFile | undefined>(() => undefined);

/** Forgets the results of a project once another is open. */
export function followResults(): void {
  useProject.subscribe(({ opened, branches }, before) => {
    if (opened === before.opened && branches === before.branches) return;
    useNewFile.setState(undefined, true);
    useResults.setState({}, true);
    useResultsView.setState({}, true);
    useSampling.setState({}, true);
  });
}
