import { type OnMoveEnd, useReactFlow } from '@xyflow/react';
import { type RefObject, useCallback, useEffect, useRef } from 'react';
import { amend, useProject } from '../project/store.ts';
import { notifyError } from '../ui/toasts.ts';
import { useSize } from '../ui/useSize.ts';
import { attachView, fitView } from './view.ts';

/**
 * Lays out a project that comes without positions, and frames it when it opens and whenever the canvas changes size,
 * until the user pans or zooms. Returns the handler that tells it so.
 */
export function useFraming(canvas: RefObject<HTMLElement | null>): OnMoveEnd {
  const flow = useReactFlow();
  const opened = useProject((state) => state.opened);
  const isPlaced = useProject(({ project }) => project.nodes.every(({ position }) => position));
  const { width, height } = useSize(canvas);
  const steeredIn = useRef<number>(undefined);

  useEffect(() => {
    if (!isPlaced) import('./layout.ts').then(({ withEveryPosition }) => amend(withEveryPosition), notifyError);
  }, [isPlaced]);

  useEffect(() => {
    if (!canvas.current || !flow.viewportInitialized || width === 0 || height === 0) return;
    attachView(flow, canvas.current);
    if (isPlaced && steeredIn.current !== opened) fitView();
  }, [canvas, flow, opened, isPlaced, width, height]);

  return useCallback((event) => {
    if (event) steeredIn.current = useProject.getState().opened;
  }, []);
}
