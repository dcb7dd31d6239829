// Which parts of the studio are in sight, given the window, the user's choices and what a share link leaves out.
import type { Panel } from '../features/common/feature.ts';
import { useIsPhone } from '../state/view/room.ts';
import { type Part, useView } from '../state/view/view.ts';
import { PANELS } from './gather.ts';

export interface Arrangement {
  /** Those that have a tab. */
  panels: Panel[];
  /** The part that has the studio to itself, if one has. */
  alone?: Part;
}

export function useArrangement(): Arrangement {
  const { hidden, revealed, front, isMaximised } = useView();
  const isPhone = useIsPhone();
  const panels = PANELS.filter(
    ({ id, isOnRequest }) => !hidden.includes(id) && (!isOnRequest || revealed.includes(id)),
  );
  const exists = { graph: true, settings: !hidden.includes('settings'), lower: panels.length > 0 };
  if (isPhone) return { panels, alone: exists[front] ? front : 'graph' };
  return { panels, alone: isMaximised && exists.lower ? 'lower' : undefined };
}
