import font from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { required } from '../../../engine/collections.ts';
import { currentProject } from '../../state/project/store.ts';
import { download } from '../../ui/files.ts';
import { Diagram } from './Diagram.tsx';
import type { Box } from './geometry.ts';
import { sceneBounds } from './scene.ts';
import { currentScene } from './view.ts';

const MARGIN = 24;
/** Sharp on a projector, within the largest canvas that tablets allow. */
const PNG = { scale: 3, longestSide: 4096 };

export async function saveDiagram(format: 'svg' | 'png'): Promise<void> {
  const scene = currentScene();
  const { x, y, width, height } = sceneBounds(scene);
  const view = { x: x - MARGIN, y: y - MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
  const title = currentProject().name || 'Untitled';
  const holder = document.createElement('div');
  const root = createRoot(holder);
  flushSync(() => root.render(<Diagram scene={scene} view={view} title={title} font={font} />));
  const markup = new XMLSerializer().serializeToString(required(holder.firstElementChild, 'the diagram'));
  root.unmount();
  // XML has no way to write control characters, which a name may contain.
  const svg = markup.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
  if (format === 'svg') download(`${title}.svg`, svg, 'image/svg+xml');
  else download(`${title}.png`, await rasterise(svg, view), 'image/png');
}

async function rasterise(svg: string, { width, height }: Box): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(PNG.scale, PNG.longestSide / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}
