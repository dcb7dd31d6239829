import { type ReactElement, useEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import type { Target } from '../../../engine/lessons/schema.ts';
import { useSelection } from '../../state/project/selection.ts';
import styles from './lessons.module.css';
import { findTarget, reveal, showPanelOf, visibleBox } from './targets.ts';

/** Controls move for many reasons that raise no event, such as a pan or a panel that loads, so the ring looks often. */
const LOOK_EVERY_MS = 100;

/** A ring that follows a control. It takes no clicks. Give it a new `key` for each target. */
export function Highlight({ target: wanted }: { target: Target }): ReactElement {
  const ring = useRef<HTMLDivElement>(null);
  const { current: target } = useRef(wanted);
  useEffect(() => {
    let revealed: HTMLElement | undefined;
    const follow = (): void => {
      const element = findTarget(target);
      if (element && element !== revealed) reveal(element);
      revealed = element;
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
    };
  }, [target]);
  return createPortal(<div ref={ring} className={styles.ring} data-lesson-ring hidden />, document.body);
}
