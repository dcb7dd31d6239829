import { type ComponentProps, useRef, useState } from 'react';
import type { Position } from '../../../engine/edits/graph.ts';
import { addItem } from '../editor/actions.ts';
import { endGesture, useGesture } from '../editor/gesture.ts';
import type { Item } from '../editor/items.ts';
import { targetAt } from '../editor/placement.ts';
import { currentScene, pointInGraph } from '../editor/view.ts';

/** Pixels that a press may wander and still be a click. */
const CLICK_SLACK = 6;

/**
 * Lets a button be dragged onto the canvas or clicked. It uses pointer events, because the browser's own drag and drop
 * is unreliable by touch. `pointer` is where the drag has got to.
 */
export function useDragToCanvas(item: Item): { pointer?: Position; handlers: ComponentProps<'button'> } {
  const [pointer, setPointer] = useState<Position>();
  const press = useRef<{ at: Position; isDrag: boolean }>(undefined);
  const stop = (): void => {
    setPointer(undefined);
    endGesture();
  };
  const handlers: ComponentProps<'button'> = {
    onPointerDown({ button, currentTarget, pointerId, clientX: x, clientY: y }) {
      if (button !== 0) return;
      currentTarget.setPointerCapture(pointerId);
      press.current = { at: { x, y }, isDrag: false };
    },
    onPointerMove({ currentTarget, pointerId, clientX: x, clientY: y }) {
      if (!press.current || !currentTarget.hasPointerCapture(pointerId)) return;
      press.current.isDrag ||= Math.hypot(x - press.current.at.x, y - press.current.at.y) > CLICK_SLACK;
      if (!press.current.isDrag) return;
      const point = pointInGraph({ x, y });
      setPointer({ x, y });
      useGesture.setState({ target: point && targetAt(currentScene(), item, point) });
    },
    onPointerUp({ clientX: x, clientY: y }) {
      const point = press.current?.isDrag ? pointInGraph({ x, y }) : undefined;
      if (point) addItem(item, { point, ...targetAt(currentScene(), item, point) });
      stop();
    },
    onPointerCancel: stop,
    onClick({ detail: clicks }) {
      // A drag ends in a click too. One made with the keyboard counts no clicks.
      if (clicks === 0 || !press.current?.isDrag) addItem(item);
    },
  };
  return { pointer, handlers };
}
