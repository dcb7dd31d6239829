// One parameter as a heat map, a row for each unit that it feeds. The arrow keys walk through it and read it out.
import { type ReactElement, useEffect, useRef } from 'react';
import type { Matrix } from '../../../../engine/program/evaluate.ts';
import { useTheme } from '../../../ui/theme.ts';
import { drawHeat, type Layer } from '../draw.ts';
import { ARROWS, slotAt } from '../grid-input.ts';
import { exactly } from '../Readout.tsx';
import { useWeight } from '../store.ts';
import styles from './views.module.css';

export interface Shaped extends Matrix {
  name: string;
  rows: number;
  columns: number;
}

interface WeightMapProps {
  weight: Shaped;
  label: string;
  peak: number;
  /** The side of one cell, in pixels. */
  cell: number;
  chosen?: { row: number; column: number };
}

export function layerOfWeight({ rows, columns, values }: Shaped, peak: number): Layer {
  const valueAt = (column: number, row: number): number => values[row * columns + column];
  return (canvas, frame) => drawHeat(canvas, { rows, valueAt, map: 'signed', peak }, frame);
}

export function WeightMap({ weight, label, peak, cell, chosen }: WeightMapProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  const { name, rows, columns, values } = weight;
  const [width, height] = [Math.max(8, columns * cell), Math.max(8, rows * cell)];
  useEffect(() => {
    if (canvas.current) layerOfWeight(weight, peak)(canvas.current, { width, height, steps: weight.columns });
  }, [weight, peak, width, height, theme]);

  const { row, column } = chosen ?? { row: 0, column: 0 };
  const choose = (down: number, across: number): void =>
    useWeight.setState({ name, row: slotAt(down, rows, rows), column: slotAt(across, columns, columns) });
  const share = (count: number, of: number): string => `${(100 * count) / of}%`;
  return (
    <figure className={styles.weight}>
      <figcaption title={`${name}: ${weight.shape.join(' × ') || 'one number'}`}>{label}</figcaption>
      <div
        role="slider"
        tabIndex={0}
        aria-label={`Weights ${name}`}
        aria-valuemin={1}
        aria-valuemax={values.length}
        aria-valuenow={row * columns + column + 1}
        aria-valuetext={`row ${row + 1}, column ${column + 1}: ${exactly(values[row * columns + column])}`}
        style={{ width, height }}
        onPointerDown={({ currentTarget, clientX, clientY }) => {
          const { left, top } = currentTarget.getBoundingClientRect();
          choose(((clientY - top) * rows) / height, ((clientX - left) * columns) / width);
        }}
        onFocus={({ target }) => target.matches(':focus-visible') && choose(row + 0.5, column + 0.5)}
        onKeyDown={(event) => {
          const arrow = ARROWS.get(event.key);
          if (!arrow) return;
          event.preventDefault();
          choose(row + 0.5 + arrow.down, column + 0.5 + arrow.across);
        }}
      >
        <canvas ref={canvas} />
        {chosen && (
          <i
            style={{
              top: share(row, rows),
              left: share(column, columns),
              width: share(1, columns),
              height: share(1, rows),
            }}
          />
        )}
      </div>
    </figure>
  );
}
