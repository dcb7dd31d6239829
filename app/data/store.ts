import { create } from 'zustand';
import type { Splits } from '../../engine/data/series.ts';

interface DataState {
  /** The data that the graph's nodes name. A new object only when it has really changed. */
  splits?: Splits;
  /** Why there are no splits. */
  problem?: string;
}

export const useData = create<DataState>(() => ({}));
