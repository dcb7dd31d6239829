// Reads hand-ins and scores their models away from the page, so that none of them can freeze it.
import { expose } from 'comlink';
import { type Judgement, judge } from '../engine/assignments/judge.ts';
import { type Paper, readPaper } from '../engine/assignments/marks.ts';
import type { Terms } from '../engine/assignments/schema.ts';
import type { Backend } from '../engine/backends/backend.ts';
import { startBackend } from '../engine/backends/choose.ts';
import { required } from '../engine/collections.ts';
import type { Splits } from '../engine/data/series.ts';
import type { Project } from '../engine/project/schema.ts';

let loaded: { terms: Terms; splits: Splits; backend: Backend } | undefined;

const api = {
  read: async (file: File): Promise<Paper> => readPaper(file.name, new Uint8Array(await file.arrayBuffer())),
  async load(terms: Terms, splits: Splits): Promise<void> {
    loaded = { terms, splits, backend: loaded?.backend ?? (await startBackend('auto')).backend };
  },
  judge(project: Project): Judgement {
    const { terms, splits, backend } = required(loaded, 'the assignment');
    return judge(project, terms, splits, backend);
  },
};

export type MarkingWorker = typeof api;

expose(api);
