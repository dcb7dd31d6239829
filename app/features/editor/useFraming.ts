import { type OnMoveEnd, useOptionsStore, useReactFlow, useViewportStore } from '@xyflow/react';
import { useCallback, useEffect, useRef } from 'react';
import { amend, useProject } from '../../state/project/store.ts';
import { notifyError } from '../../ui/toasts.ts';
import { attachView, fitView } from './view.ts';

/**
 * Lays out a project that comes without positions, and frames it when it opens and whenever the canvas changes size,
 * until the user pans or zooms. Returns the handler that tells it so.
 */
export function useFraming(): OnMoveEnd {
  const flow = useReactFlow();
  const opened = useProject((state) => state.opened);
  const unplaced = useProject(({ project }) => project.nodes.find(({ position }) => !position));
  const element = useOptionsStore((options) => options.domNode);
  const width = useViewportStore((viewport) => viewport.width);
  const height = useViewportStore((viewport) => viewport.height);
  const steeredIn = useRef<number>(undefined);

  useEffect(() => {
    if (unplaced) import('./layout.ts').then(({ withEveryPosition }) => amend(withEveryPosition), notifyError);
  }, [unplaced]);

  useEffect(() => {
    if (!element || !flow.viewportInitialized || width === 0 || height === 0) return;
    attachView(flow, element);
    if (!unplaced && steeredIn.current !== opened) fitView();
  }, [element, flow, opened, unplaced, width, height]);

  return useCallback((event) => {
    if (event) steeredIn.current = useProject.getState().opened;
  }, []);
}
