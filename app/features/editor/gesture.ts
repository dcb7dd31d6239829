import { create } from 'zustand';
import type { Position } from '../../../engine/edits/graph.ts';
import type { Target } from './placement.ts';

interface Gesture {
  /** Cards and notes in mid-drag, by key. The project hears only of the drop, so one drag is one undo and no other panel redraws. */
  moving?: ReadonlyMap<string, Position>;
  /** What a drop would land on. */
  target?: Target;
  /** The note that is being typed in. */
  writing?: number;
  /** Whether dragging on the background, and tapping, select several nodes: a tablet has no Shift key. */
  selectsSeveral: boolean;
}

export const useGesture = create<Gesture>(() => ({ selectsSeveral: false }));

export function endGesture(): void {
  useGesture.setState({ moving: undefined, target: undefined });
}
