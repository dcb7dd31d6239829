import type { ReactElement } from 'react';
import { abridge, type Shown } from './abridge.ts';
import styles from './gallery.module.css';
import type { Trace } from './preview.ts';

const [WIDTH, HEIGHT, MARGIN] = [260, 48, 5];

/** Inputs in grey and targets in the accent colour: as curves, or as rows of symbols where there are classes. */
export function DataSketch({ traces }: { traces: Trace[] }): ReactElement {
  const isSymbolic = traces.some(({ classes }) => classes);
  return (
    <svg className={styles.data} viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden>
      {traces.map((trace) => (
        <g key={trace.role + trace.column} data-role={trace.role}>
          {isSymbolic ? (
            <Symbols trace={trace} steps={abridge(traces.map(({ values }) => values))} />
          ) : (
            <Curve trace={trace} />
          )}
        </g>
      ))}
    </svg>
  );
}

function Curve({ trace: { values, role } }: { trace: Trace }): ReactElement {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const points = values.map((value, step) => {
    const y = HEIGHT - MARGIN - ((value - low) / (high - low || 1)) * (HEIGHT - 2 * MARGIN);
    return `${((step * WIDTH) / (values.length - 1)).toFixed(1)},${y.toFixed(1)}`;
  });
  return (
    <>
      {role === 'output' && <polygon points={`0,${HEIGHT} ${points.join(' ')} ${WIDTH},${HEIGHT}`} />}
      <polyline points={points.join(' ')} />
    </>
  );
}

const TILE = { pitch: 15, width: 13, height: 17 };

function Symbols({ trace: { values, classes, role }, steps }: { trace: Trace; steps: Shown[] }): ReactElement {
  const labels = steps.map((step) => (step === 'gap' ? '…' : (classes?.[values[step]] ?? `${values[step]}`)));
  const left = (WIDTH - labels.length * TILE.pitch) / 2;
  const top = role === 'input' ? 2 : TILE.height + 5;
  const tiles = labels.map((label, step) => ({ x: left + step * TILE.pitch, label }));
  return (
    <>
      {tiles.map(({ x, label }) => (
        <g key={x} opacity={/^[0\s]$/.test(label) ? 0.4 : 1}>
          <rect x={x} y={top} width={TILE.width} height={TILE.height} rx={3} />
          <text x={x + TILE.width / 2} y={top + 12}>
            {label}
          </text>
        </g>
      ))}
    </>
  );
}
