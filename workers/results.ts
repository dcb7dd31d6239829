// Judges models, and trains those of a comparison, away from the page and from the training worker.
import { expose } from 'comlink';
import { type Advice, advise } from '../engine/advice/advise.ts';
import type { Backend } from '../engine/backends/backend.ts';
import { startBackend } from '../engine/backends/choose.ts';
import { required } from '../engine/collections.ts';
import { DataError, type Remedy } from '../engine/data/data-error.ts';
import type { Splits } from '../engine/data/series.ts';
import type { Table } from '../engine/data/table.ts';
import { Network } from '../engine/model/network.ts';
import type { Project } from '../engine/project/schema.ts';
import { Evaluator, type Results } from '../engine/results/evaluator.ts';
import type { Forecast } from '../engine/results/forecast.ts';
import type { Paths } from '../engine/results/look-ahead.ts';
import { type FilePrediction, predictFile } from '../engine/results/predict-file.ts';
import { type Sampling, sampleText } from '../engine/results/sample.ts';
import { runTrial, type Trial } from '../engine/results/trial.ts';

type RangeName = keyof Splits;

/** An error that is thrown from a worker would arrive without its remedy. */
export interface PredictionOutcome {
  prediction?: FilePrediction;
  problem?: string;
  remedy?: Remedy;
}

let loaded: { splits: Splits; backend: Backend; evaluator: Evaluator } | undefined;

function ready(): NonNullable<typeof loaded> {
  return required(loaded, 'the data');
}

const api = {
  async load(splits: Splits): Promise<void> {
    const { backend } = await startBackend('auto');
    loaded = { splits, backend, evaluator: new Evaluator(splits, backend) };
  },
  results: (project: Project, range?: RangeName): Results => ready().evaluator.results(project, range),
  advice: (project: Project): Advice[] => advise(project, ready().splits, ready().backend),
  csv: (project: Project, range?: RangeName): Blob => new Blob([ready().evaluator.csv(project, range)]),
  forecast: (project: Project, horizon: number, range?: RangeName, future?: Paths): Forecast =>
    ready().evaluator.forecast(project, horizon, range, future),
  sample(project: Project, sampling: Sampling): string {
    const network = new Network(project, ready().backend);
    try {
      return sampleText(network, sampling);
    } finally {
      network.dispose();
    }
  },
  async predict(project: Project, table: Table): Promise<PredictionOutcome> {
    const { backend } = await startBackend('auto');
    try {
      return { prediction: predictFile(project, table, backend) };
    } catch (error) {
      if (error instanceof DataError) return { problem: error.message, remedy: error.remedy };
      throw error;
    }
  },
  train(project: Project, onProgress: (share: number) => void): Trial & { seconds: number } {
    const began = performance.now();
    const trial = runTrial(project, ready().splits, ready().backend, onProgress);
    return { ...trial, seconds: (performance.now() - began) / 1000 };
  },
};

export type ResultsWorker = typeof api;

expose(api);
