import { create } from 'zustand';
import type { DataSettings } from '../../../engine/project/data-settings.ts';
import type { Choices, Setup } from '../../../engine/search/from-project.ts';
import type { Found } from '../../../engine/search/leaderboard.ts';
import type { Settings } from '../../../engine/search/problem.ts';
import type { Progress } from '../../../engine/search/search.ts';

/** One search, from its start until the next one replaces it. */
export interface Search {
  /** One is `interrupted` if its page was closed, and `failed` if it ended without any model. */
  phase: 'running' | 'done' | 'interrupted' | 'failed';
  /** What it was asked. */
  choices: Choices;
  data?: DataSettings;
  /** Known once the data has been looked at. */
  settings?: Settings;
  progress?: Progress;
  found?: Found;
  failure?: string;
  /** Jobs that were given up, because their worker died or threw. */
  lostJobs?: number;
}

interface FindState {
  /** What the fields hold, which may have changed since the search. */
  choices: Choices;
  /** What follows from those choices. */
  setup?: Omit<Setup, 'problem'>;
  search?: Search;
  /** Whether a search was asked for and refused, and so should start once the data is settled. */
  isWaiting?: boolean;
}

export const useFind = create<FindState>(() => ({ choices: {} }));

export function updateSearch(changes: Partial<Search>): void {
  useFind.setState(({ search }) => ({ search: search && { ...search, ...changes } }));
}
