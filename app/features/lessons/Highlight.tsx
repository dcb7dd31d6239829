import { type ReactElement, useEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import type { Target } from '../../../engine/lessons/schema.ts';
import { useSelection } from '../../state/project/selection.ts';
import styles from './lessons.module.css';
import { fitLanes } from './room.ts';
import { findTarget, reveal, showPanelOf, visibleBox } from './targets.ts';

/** Controls move for many reasons that raise no event, such as a pan or a panel that loads, so the ring looks often. */
const LOOK_EVERY_MS = 100;

/** A ring that follows a control. It takes no clicks. Give it a new `key` for each target. */
export function Highlight({ target: wanted }: { target: Target }): ReactElement {
  const ring = useRef<HTMLDivElement>(null);
  const { current: target } = useRef(wanted);
  useEffect(() => {
    let revealed: HTMLElement | undefined;
    let laneCount: number | undefined;
    const follow = (): void => {
      const element = findTarget(target);
      // Lanes come and go as the model is run again, and may push the ringed one out of sight.
      const lanes = target.lane ? element?.parentElement : undefined;
      if (element !== revealed || lanes?.childElementCount !== laneCount) {
        revealed?.removeAttribute('data-ringed');
        element?.setAttribute('data-ringed', '');
        if (lanes) fitLanes(lanes);
        if (element) reveal(element);
        [revealed, laneCount] = [element, lanes?.childElementCount];
      }
      const box = element && visibleBox(element);
      if (!ring.current) return;
      ring.current.hidden = !box;
      if (box)
        ring.current.style.cssText = `left:${box.x}px;top:${box.y}px;width:${box.width}px;height:${box.height}px`;
    };
    showPanelOf(target);
    const timer = setInterval(follow, LOOK_EVERY_MS);
    const unsubscribe = useSelection.subscribe(() => target.node && target.field && showPanelOf(target));
    return () => {
      clearInterval(timer);
      unsubscribe();
      revealed?.removeAttribute('data-ringed');
    };
  }, [target]);
  return createPortal(<div ref={ring} className={styles.ring} data-lesson-ring hidden />, document.body);
}
