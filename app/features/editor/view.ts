// The part of the graph that is in sight, for commands and panels outside React Flow's own tree.

import { getViewportForBounds, type ReactFlowInstance } from '@xyflow/react';
import { findNode, type Position } from '../../../engine/edits/graph.ts';
import { select } from '../../state/project/selection.ts';
import { currentProject, useProject } from '../../state/project/store.ts';
import { useScale } from '../../ui/scale.ts';
import { type Box, boundsOf, boxBetween, ORIGIN, outerBox } from './geometry.ts';
import { buildScene, type Scene, sceneBounds } from './scene.ts';

/** Below `detailed`, nodes leave out their strips. */
export const ZOOM = { least: 0.1, detailed: 0.45, most: 2.5 };

/** Pixels left clear for the toolbar above and the status line below. */
const MARGIN = { top: 52, bottom: 50, side: 20 };

type Flow = Pick<ReactFlowInstance, 'screenToFlowPosition' | 'getViewport' | 'setViewport' | 'zoomIn' | 'zoomOut'>;

let canvas: { flow: Flow; element: HTMLElement } | undefined;

export function attachView(flow: Flow, element: HTMLElement): void {
  canvas = { flow, element };
}

export function currentScene(): Scene {
  const { project, analysis } = useProject.getState();
  return buildScene(project, analysis);
}

export function canvasRectangle(): DOMRect {
  return canvas?.element.getBoundingClientRect() ?? new DOMRect();
}

/** Where a point of the window lies in the graph; undefined when it is off the canvas. */
export function pointInGraph(point: Position): Position | undefined {
  const { left, right, top, bottom } = canvasRectangle();
  const isInside = point.x >= left && point.x <= right && point.y >= top && point.y <= bottom;
  return isInside ? canvas?.flow.screenToFlowPosition(point, { snapToGrid: false }) : undefined;
}

export function visibleArea(): Box {
  const { left, right, top, bottom } = canvasRectangle();
  return boxBetween(
    pointInGraph({ x: left + MARGIN.side, y: top + MARGIN.top }) ?? ORIGIN,
    pointInGraph({ x: right - MARGIN.side, y: bottom - MARGIN.bottom }) ?? ORIGIN,
  );
}

export function zoom(direction: 'zoomIn' | 'zoomOut'): void {
  void canvas?.flow[direction]();
}

/** Shows the whole graph, never larger than life unless the canvas is very wide. */
export function fitView(): void {
  const scene = currentScene();
  const { width, height } = canvasRectangle();
  const scale = useScale.getState();
  const padding = {
    top: `${MARGIN.top * scale}px`,
    bottom: `${MARGIN.bottom * scale}px`,
    x: `${MARGIN.side}px`,
  } as const;
  const largest = Math.min(ZOOM.most, scale * Math.min(1.4, Math.max(1, width / scale / 900)));
  const fitted = getViewportForBounds(sceneBounds(scene), width, height, ZOOM.least, largest, padding);
  void canvas?.flow.setViewport(scene.cards.length > 0 ? fitted : { x: MARGIN.side, y: 2 * MARGIN.top, zoom: 1 });
}

/** Pans just far enough to bring the nodes into sight. */
export function reveal(ids: string[]): void {
  const boxes = ids.flatMap((id) => findNode(currentProject(), id) ?? []).map((node) => outerBox(node));
  if (!canvas || boxes.length === 0) return;
  const [box, area] = [boundsOf(boxes), visibleArea()];
  const beyond = (start: 'x' | 'y', size: 'width' | 'height'): number =>
    Math.min(box[start] - area[start], Math.max(0, box[start] + box[size] - area[start] - area[size]));
  const { x, y, zoom } = canvas.flow.getViewport();
  void canvas.flow.setViewport({ x: x - zoom * beyond('x', 'width'), y: y - zoom * beyond('y', 'height'), zoom });
}

/** Selects a node and gives it the keyboard. */
export function focusNode(id: string): void {
  select({ nodes: [id] });
  // A node that has just been added is on the page only after the next render.
  const before = document.activeElement;
  requestAnimationFrame(() => {
    const hasMovedOn = document.activeElement !== before && document.activeElement !== document.body;
    if (hasMovedOn) return;
    canvas?.element.querySelector<HTMLElement>(`[data-node="${CSS.escape(id)}"]`)?.focus({ preventScroll: true });
  });
}

export function goToNode(id: string): void {
  reveal([id]);
  focusNode(id);
}
