import { type ReactElement, useEffect, useRef } from 'react';
import { useSnapshot } from '../../state/training/store.ts';
import { useTheme } from '../../ui/theme.ts';
import { roundedPeak, shader } from './colours.ts';
import { cursorIn, watchValues } from './cursor.ts';
import { gridOf } from './grids.ts';
import styles from './live.module.css';

const MOST_CELLS = 128;

/** What a node emits (a cell, its hidden state) at the time cursor. It redraws itself without rendering again. */
export function NodeStrip({ node }: { node: string }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  useEffect(() => {
    const draw = (): void => drawStrip(canvas.current, node);
    draw();
    return watchValues(draw);
  }, [node, theme]);
  return (
    <div className={styles.strip} aria-hidden>
      <canvas ref={canvas} width={1} height={1} />
    </div>
  );
}

function drawStrip(canvas: HTMLCanvasElement | null, node: string): void {
  const context = canvas?.getContext('2d', { willReadFrequently: true });
  if (!canvas || !context) return;
  const snapshot = useSnapshot.getState();
  const recording = snapshot?.signals.get(node);
  if (!snapshot || !recording) {
    context.clearRect(0, 0, canvas.width, 1);
    return;
  }
  const { rows, valueAt } = gridOf(recording);
  const cells = Math.min(rows, MOST_CELLS);
  if (canvas.width !== cells) canvas.width = cells;
  const image = new ImageData(cells, 1);
  const pixels = new Uint32Array(image.data.buffer);
  const shade = shader('signed', roundedPeak(recording.peak));
  const step = cursorIn(snapshot);
  for (let cell = 0; cell < cells; cell++) pixels[cell] = shade(valueAt(step, Math.floor((cell * rows) / cells)));
  context.putImageData(image, 0, 0);
}
