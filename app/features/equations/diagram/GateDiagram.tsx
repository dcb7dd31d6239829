import { type CSSProperties, type ReactElement, useMemo, useState } from 'react';
import { checkEquations } from '../../../../engine/language/check.ts';
import { parse } from '../../../../engine/language/parse.ts';
import { classes } from '../../../ui/classes.ts';
import { Segmented } from '../../../ui/fields.tsx';
import { Notice } from '../../../ui/layout.tsx';
import { Names } from '../notation.ts';
import type { TypesetProps } from '../Typeset.tsx';
import styles from './diagram.module.css';
import type { Label } from './labels.ts';
import { type Box, DETAIL_SIZE, type Diagram, FONT_SIZE, isLegible, layOut, pathThrough, type Wire } from './layout.ts';
import { outlineOf } from './outline.ts';
import { partsOf } from './parts.ts';

const DETAILS = ['One box per equation', 'Every operation'] as const;
type Detail = (typeof DETAILS)[number];

/** It is scaled to fit, within these bounds; a wider one scrolls. */
const [LEAST_SCALE, MOST_SCALE] = [0.62, 1.25];

interface GateDiagramProps extends Omit<TypesetProps, 'below'> {
  /** What to write under the box that gives a named value. */
  numberOf?(name: string): string | undefined;
}

/**
 * A cell's equations as a figure. The box that gives a named value carries that name in `data-name`, and every box
 * carries the name that its line assigns in `data-line`.
 */
export function GateDiagram({ source, marked, numberOf }: GateDiagramProps): ReactElement {
  const diagrams = useMemo(() => diagramsOf(source), [source]);
  const [detail, setDetail] = useState<Detail>(DETAILS[0]);
  if (typeof diagrams === 'string') return <Notice tone="info">{diagrams}</Notice>;
  const { boxes, wires, width, height } = diagrams[DETAILS.indexOf(detail)] ?? diagrams[0];
  return (
    <div className={styles.frame} data-outline={diagrams.length > 1 && detail === DETAILS[0]}>
      {diagrams.length > 1 && (
        <Segmented<Detail> label="Detail" choices={DETAILS} value={detail} onChange={setDetail} />
      )}
      <svg
        role="img"
        aria-label="Gate diagram of the equations"
        viewBox={`0 0 ${width} ${height + (numberOf ? 6 : 0)}`}
        fontSize={FONT_SIZE}
        style={{ '--least': `${width * LEAST_SCALE}px`, maxWidth: width * MOST_SCALE } as CSSProperties}
      >
        {[...wires.entries()].map(([index, wire]) => (
          <WireShape key={index} {...wire} />
        ))}
        {[...boxes.entries()].map(([index, box]) => (
          <BoxShape key={index} {...box} isMarked={marked !== undefined && box.part.line === marked} />
        ))}
        {boxes.map(
          ({ part: { name }, x, y, height: tall }) =>
            name &&
            numberOf && (
              <text key={name} x={x} y={y + tall / 2 + 12} className={styles.number} data-number={name}>
                {numberOf(name)}
              </text>
            ),
        )}
      </svg>
    </div>
  );
}

export function GateLegend(): ReactElement {
  return (
    <ul className={styles.legend}>
      <li className={styles.layer}>Has weights, named in small print</li>
      <li className={styles.function}>Any other operation</li>
      <li className={styles.state}>State, from one step to the next</li>
      <li className={styles.bundle}>Values that travel together</li>
    </ul>
  );
}

/** The diagram, after an outline if it is too large to read; or the reason why there is none. */
function diagramsOf(source: string): Diagram[] | string {
  const { definition } = checkEquations(source);
  if (!definition) return 'The diagram is drawn once the equations have no errors.';
  const names = new Names(parse(source).statements);
  const whole = layOut(partsOf(definition, names));
  const outline = isLegible(whole) ? undefined : layOut(outlineOf(definition, names));
  const diagrams = [outline, whole].filter((diagram) => diagram !== undefined);
  return diagrams.length > 0 ? diagrams : 'This cell has too many parts and wires to draw legibly.';
}

function WireShape({ from, to, runs, isNegated }: Wire): ReactElement {
  const end = runs[runs.length - 1];
  return (
    <g className={classes(styles.wire, from.carriesState && to.carriesState && styles.carry)}>
      <path d={pathThrough(runs)} />
      {to.shape !== 'bundle' && <polygon points="1,0 -6,-3.5 -6,3.5" transform={`translate(${end.right} ${end.y})`} />}
      {isNegated && (
        <g transform={`translate(${end.right - 12} ${end.y})`}>
          <circle r={5} />
          <path d="M-3,0H3" />
        </g>
      )}
    </g>
  );
}

function BoxShape({ part, x, y, width, height, isMarked }: Box & { isMarked: boolean }): ReactElement {
  const { shape, label, detail, tag } = part;
  const isState = (shape === 'source' || shape === 'sink') && part.carriesState;
  return (
    <g
      transform={`translate(${x} ${y})`}
      data-name={part.name}
      data-line={part.line}
      className={classes(styles.box, styles[isState ? 'state' : shape], isMarked && styles.marked)}
    >
      <rect
        x={-width / 2}
        y={-height / 2}
        width={width}
        height={height}
        rx={shape === 'layer' ? 6 : Math.min(width, height) / 2}
      />
      <text y={detail ? -3 : 4.5}>{runsOf(label)}</text>
      {detail && (
        <text y={13} fontSize={DETAIL_SIZE} className={styles.detail}>
          {runsOf(detail)}
        </text>
      )}
      {tag && (
        <text x={width / 2 + 4} y={-9} className={styles.tag}>
          {runsOf(tag)}
        </text>
      )}
    </g>
  );
}

function runsOf(label: Label): ReactElement[] {
  // A subscript lowers the baseline, so the run after it raises it again.
  return [...label.entries()].map(([index, { text, subscript, isName }]) => (
    <tspan key={index} dy={label[index - 1]?.subscript ? -3 : 0} className={isName ? styles.name : undefined}>
      {text}
      {subscript && (
        <tspan dy={3} fontSize="75%">
          {subscript}
        </tspan>
      )}
    </tspan>
  ));
}
