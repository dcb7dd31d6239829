// Linearises a model and searches for its fixed points, away from the page and from the training worker.
import { expose } from 'comlink';
import { landscapeOf } from '../engine/inspect/dynamics/landscape.ts';
import { linearise } from '../engine/inspect/dynamics/linearise.ts';

const api = { linearise, landscapeOf };

export type DynamicsWorker = typeof api;

expose(api);
