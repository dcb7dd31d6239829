import { UnrollError } from '../errors.ts';
import type { Model, Result } from './model.ts';
import type { State } from './state.ts';

/** A model that remembers its state from one call to the next, as when it follows a live signal. */
export class Runner {
  private readonly model: Model;
  private current?: State;
  private batchSize?: number;

  constructor(model: Model) {
    this.model = model;
  }

  get state(): State {
    return structuredClone(this.current) ?? this.model.initialState();
  }

  step(x: number[]): number[];
  step(x: number[][]): number[][];
  step(x: number[] | number[][]): number[] | number[][] {
    if (!Array.isArray(x[0])) return this.advance(1, () => this.model.step(x as number[], this.current));
    return this.advance(x.length, () => this.model.step(x as number[][], this.current));
  }

  run(x: number[][]): number[][];
  run(x: number[][][]): number[][][];
  run(x: number[][] | number[][][]): number[][] | number[][][] {
    const options = { state: this.current };
    if (!Array.isArray(x[0]?.[0])) return this.advance(1, () => this.model.run(x as number[][], options));
    return this.advance(x.length, () => this.model.run(x as number[][][], options));
  }

  /** Goes back to the default state, or to a given one, and forgets the batch size. */
  reset(state?: State): void {
    this.current = structuredClone(state);
    this.batchSize = undefined;
  }

  private advance<Output>(batchSize: number, run: () => Result<Output>): Output {
    if (this.batchSize !== undefined && this.batchSize !== batchSize) {
      throw new UnrollError(
        `This runner holds the state of a batch of ${this.batchSize}, but was given a batch of ${batchSize}. Call reset() first.`,
      );
    }
    const { output, state } = run();
    this.current = state;
    this.batchSize = batchSize;
    return output;
  }
}
