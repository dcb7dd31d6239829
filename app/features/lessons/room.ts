// How a lesson shares out the window, and puts it back afterwards.
import { flushSync } from 'react-dom';
import { showSide, useView } from '../../state/view/view.ts';

/** Of the window's height. It leaves room for a row of nodes and the first of their settings. */
const TALLEST_PANEL = 0.58;

let splitBefore: number | undefined;

/** Gives the canvas the room that the lesson took. Returns the way to undo this and `fitLanes`. */
export function makeRoom(): () => void {
  const { palette } = useView.getState().unfolded;
  showSide('palette', false);
  return () => {
    useView.setState(({ unfolded, split }) => ({ unfolded: { ...unfolded, palette }, split: splitBefore ?? split }));
    splitBefore = undefined;
  };
}

/** Makes the lower panel taller if this list of lanes would have to scroll. */
export function fitLanes({ scrollHeight, clientHeight }: HTMLElement): void {
  const { split } = useView.getState();
  const wanted = Math.min(TALLEST_PANEL, split + (scrollHeight - clientHeight) / innerHeight);
  if (wanted <= split) return;
  splitBefore ??= split;
  // The caller scrolls next, which it must do in the taller panel.
  flushSync(() => useView.setState({ split: wanted }));
}
