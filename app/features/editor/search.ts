import { create } from 'zustand';
import type { Position } from '../../../engine/edits/graph.ts';
import type { Destination } from './actions.ts';

/** A search box that is open over the canvas. `at` is a point of the window. */
export type Search =
  { finds: 'command' } | { finds: 'item'; destination: Destination; at?: Position } | { finds: 'wire'; from: string };

export const useSearch = create<{ search?: Search }>(() => ({}));

export function openSearch(search: Search): void {
  useSearch.setState({ search });
}

export function closeSearch(): void {
  useSearch.setState({ search: undefined });
}
