import { BaseEdge, EdgeLabelRenderer, type EdgeProps } from '@xyflow/react';
import { type ReactElement, useEffect, useRef } from 'react';
import { required } from '../../../engine/collections.ts';
import { useLock } from '../../state/project/lock.ts';
import { useSelection } from '../../state/project/selection.ts';
import { classes } from '../../ui/classes.ts';
import { Slot } from '../common/slots.tsx';
import type { FlowEdge } from './elements.ts';
import { useGesture } from './gesture.ts';
import { arrowOf, pathOf, widthLabelAt } from './paths.ts';
import { middleOf } from './routes.ts';
import { WireChip, WireTools } from './WireControls.tsx';
import styles from './wire.module.css';

export function WireLine({ data, selected }: EdgeProps<FlowEdge>): ReactElement {
  const { wire } = required(data, 'the wire of an edge');
  const { index, route, look } = wire;
  const { locked } = useLock();
  const isTarget = useGesture(({ target }) => target?.edge === index);
  const isOnlySelection = useSelection(
    ({ nodes, edges }) => nodes.length === 0 && edges.length === 1 && edges[0] === index,
  );
  const isEdited = isOnlySelection && !locked;
  const hasChip = look === 'feedback' || (wire.mends && !locked);
  const { x, y } = middleOf(route);
  const written = widthLabelAt(route, hasChip);
  const line = useRef<SVGGElement>(null);
  const label = useRef<HTMLDivElement>(null);

  // The tools are far from their wire in the tab order, so Enter on a selected wire jumps to them and Escape returns.
  useEffect(() => {
    if (!isEdited) return;
    const listening = new AbortController();
    const [focusable, field] = [line.current?.parentElement, label.current?.querySelector('input')];
    const { signal } = listening;
    focusable?.addEventListener('keydown', ({ key }) => key === 'Enter' && field?.select(), { signal });
    // On release, so that the field has dropped its half-typed text before it loses the focus.
    label.current?.addEventListener('keyup', ({ key }) => key === 'Escape' && focusable?.focus(), { signal });
    return () => listening.abort();
  }, [isEdited]);

  return (
    <g
      ref={line}
      className={classes(styles.wire, styles[look], selected && styles.selected, isTarget && styles.target)}
    >
      <BaseEdge path={pathOf(route)} className={styles.line} interactionWidth={18} />
      <path d={arrowOf(route)} className={styles.arrow} />
      <text {...written} className={styles.width}>
        {wire.width && `${wire.width} wide`}
      </text>
      <EdgeLabelRenderer>
        <div className={styles.value} style={{ left: written.x, top: written.y }}>
          {wire.width && <Slot name="wireValue" props={{ from: wire.from, delay: wire.delay }} />}
        </div>
      </EdgeLabelRenderer>
      {(hasChip || isEdited) && (
        <EdgeLabelRenderer>
          <div
            ref={label}
            className={classes(styles.label, isEdited && styles.raised, 'nodrag nopan')}
            style={{ transform: `translate(${x}px, ${y}px) translate(-50%, -50%)` }}
          >
            {hasChip && <WireChip wire={wire} />}
            {isEdited && <WireTools wire={wire} />}
          </div>
        </EdgeLabelRenderer>
      )}
    </g>
  );
}
