// Eigenvalues in the complex plane. Those inside the unit circle fade, and the nearer its edge, the more slowly.
import { type ReactElement, useRef } from 'react';
import { fateOf, type Mode, sizeOf } from '../../../../engine/inspect/dynamics/modes.ts';
import { classes } from '../../../ui/classes.ts';
import { useScale } from '../../../ui/scale.ts';
import { useSize } from '../../../ui/useSize.ts';
import styles from './dynamics.module.css';

export interface ModesProps {
  modes: Mode[];
  /** The one that the pointer is on, here or in the table. */
  picked?: number;
  onPick(index?: number): void;
}

/** A larger eigenvalue is drawn at this size, so that the circle stays readable. */
const LARGEST = 2;
/** Dotted rings mark these memory times, in steps. */
const RINGS = [1, 3];

export function UnitCircle({ modes, picked, onPick }: ModesProps): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(holder);
  const scale = useScale();
  const reach = Math.max(0, Math.min(width / 2 - 10 * scale, height / 2 - 6 * scale));
  const radius = reach / Math.min(LARGEST, Math.max(1.1, ...modes.map(sizeOf)));
  const dot = scale * (modes.filter((mode) => sizeOf(mode) > 0).length > 40 ? 2.5 : 4);
  const outside = modes.filter((mode) => fateOf(mode) === 'grows').length;
  return (
    <figure className={styles.figure}>
      <figcaption>
        <strong>Eigenvalues</strong>
      </figcaption>
      <div
        ref={holder}
        role="img"
        aria-label={`Eigenvalues and the unit circle. Modes outside it: ${outside} of ${modes.length}`}
      >
        <svg aria-hidden>
          <g transform={`translate(${width / 2} ${height / 2})`}>
            <circle className={styles.disc} r={radius} />
            <path className={styles.rule} d={`M${-reach} 0H${reach}M0 ${-reach}V${reach}`} />
            {RINGS.map((steps) => (
              <g key={steps}>
                <circle className={styles.ring} r={radius * Math.exp(-1 / steps)} />
                <text y={radius * Math.exp(-1 / steps)} dy="1.05em" textAnchor="middle">
                  {steps === 1 ? '1 step' : `${steps} steps`}
                </text>
              </g>
            ))}
            <text x={radius} dx="0.3em" dy="1.2em">
              1
            </text>
            <text x={-radius} dx="-0.15em" dy="1.2em" textAnchor="end">
              −1
            </text>
            {modes.map((mode, index) => {
              const pixels = radius * Math.min(1, LARGEST / sizeOf(mode));
              return (
                <g
                  key={index}
                  className={classes(styles.eigenvalue, styles[fateOf(mode)], index === picked && styles.picked)}
                  onPointerEnter={() => onPick(index)}
                  onPointerLeave={() => onPick()}
                >
                  {(mode.imaginary > 0 ? [1, -1] : [1]).map((side) => (
                    <circle
                      key={side}
                      cx={pixels * mode.real}
                      cy={side * pixels * mode.imaginary}
                      r={index === picked ? dot + 2 : dot}
                    />
                  ))}
                </g>
              );
            })}
          </g>
        </svg>
      </div>
    </figure>
  );
}
