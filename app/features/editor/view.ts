// The part of the graph that is in sight, for commands and panels outside React Flow's own tree.

import { getViewportForBounds, type ReactFlowInstance } from '@xyflow/react';
import type { Position } from '../../../engine/edits/graph.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { select } from '../../state/project/selection.ts';
import { useProject } from '../../state/project/store.ts';
import { bringToFront } from '../../state/view/view.ts';
import { useScale } from '../../ui/scale.ts';
import { type Box, boundsOf, boxBetween, ORIGIN } from './geometry.ts';
import { buildScene, cardOf, type Scene, sceneBounds } from './scene.ts';

/** Below `detailed`, nodes leave out their strips. */
export const ZOOM = { least: 0.1, detailed: 0.45, most: 2.5 };

/** Pixels left clear for the toolbar above and the status line below. */
const MARGIN = { top: 52, bottom: 50, side: 20 };

type Flow = Pick<ReactFlowInstance, 'screenToFlowPosition' | 'getViewport' | 'setViewport' | 'zoomIn' | 'zoomOut'>;

let canvas: { flow: Flow; element: HTMLElement } | undefined;

export function attachView(flow: Flow, element: HTMLElement): void {
  canvas = { flow, element };
}

/** Every frame of a drag asks for the scene, and routing its wires again each time would be slow. */
const scenes = new WeakMap<Project, Scene>();

export function currentScene(): Scene {
  const { project, analysis } = useProject.getState();
  const scene = scenes.get(project) ?? buildScene(project, analysis);
  scenes.set(project, scene);
  return scene;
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
  void canvas?.flow.setViewport(
    scene.cards.length + scene.notes.length > 0 ? fitted : { x: MARGIN.side, y: 2 * MARGIN.top, zoom: 1 },
  );
}

/** Making room can push the end of a graph out of sight. One that reaches over `most` views is left as it is. */
export function fitIfCutOff(most = 1.25): void {
  const [area, all] = [visibleArea(), sceneBounds(currentScene())];
  const across = (all.x + all.width - area.x) / area.width;
  const down = (Math.max(all.y + all.height, area.y + area.height) - Math.min(all.y, area.y)) / area.height;
  // A graph that was just fitted touches the margins, give or take rounding.
  const reach = Math.max(across, down);
  if (reach > 1.01 && reach < most) fitView();
}

/** Pans just far enough to bring the nodes into sight. */
export function reveal(ids: string[]): void {
  const boxes = ids.flatMap((id) => cardOf(currentScene(), id)?.box ?? []);
  if (boxes.length > 0) revealBox(boundsOf(boxes));
}

export function revealBox(box: Box): void {
  if (!canvas) return;
  const area = visibleArea();
  const beyond = (start: 'x' | 'y', size: 'width' | 'height'): number =>
    Math.min(box[start] - area[start], Math.max(0, box[start] + box[size] - area[start] - area[size]));
  const { x, y, zoom } = canvas.flow.getViewport();
  void canvas.flow.setViewport({ x: x - zoom * beyond('x', 'width'), y: y - zoom * beyond('y', 'height'), zoom });
}

/** Selects nodes, and gives the keyboard to the card of the first. */
export function focusNodes(nodes: string[]): void {
  select({ nodes });
  bringToFront('graph');
  // A node that has just been added is on the page only after the next render.
  const before = document.activeElement;
  requestAnimationFrame(() => {
    const hasMovedOn = document.activeElement !== before && document.activeElement !== document.body;
    if (hasMovedOn) return;
    const key = cardOf(currentScene(), nodes[0])?.key ?? '';
    canvas?.element.querySelector<HTMLElement>(`[data-card="${CSS.escape(key)}"]`)?.focus({ preventScroll: true });
  });
}
