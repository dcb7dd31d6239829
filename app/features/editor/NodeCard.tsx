import { Handle, type NodeProps, Position as Side } from '@xyflow/react';
import { CircleAlert, Maximize2, Snowflake, TriangleAlert } from 'lucide-react';
import { type CSSProperties, memo, type ReactElement, useState } from 'react';
import { useProgress } from '../../state/training/store.ts';
import { classes } from '../../ui/classes.ts';
import { CARD_KINDS } from '../common/kinds.ts';
import { Slot } from '../common/slots.tsx';
import styles from './card.module.css';
import type { CardNode } from './elements.ts';
import { ToggleButton } from './GroupFrame.tsx';
import { frameBox, ORIGIN } from './geometry.ts';
import { useGesture } from './gesture.ts';
import { canvasRectangle } from './view.ts';

/** With fewer pixels than this below the pointer, a problem is shown above its node. */
const ROOM_FOR_MESSAGE = 170;

export function NodeCard({ data, selected, isConnectable }: NodeProps<CardNode>): ReactElement {
  return <FaceOfCard data={data} selected={selected} isConnectable={isConnectable} />;
}

interface FaceProps {
  data: CardNode['data'];
  selected: boolean;
  isConnectable: boolean;
}

/** Apart from NodeCard, which is told every position of a drag and would redraw all this for each. */
const FaceOfCard = memo(function FaceOfCard({ data, selected, isConnectable }: FaceProps): ReactElement {
  const { face, nodes, group } = data;
  const { id, type, kind, wrappers } = face;
  const failure = useProgress(({ failure }) =>
    failure && nodes.some((node) => node === failure.node) ? failure.message : undefined,
  );
  const problem = failure ? { severity: 'error', message: failure } : face.problem;
  const { icon: Icon, family } = CARD_KINDS[type];
  const isTarget = useGesture(({ target }) => group === undefined && target?.node === id);
  const { x: overhang } = frameBox(ORIGIN, wrappers.length);
  const [isLow, setLow] = useState(false);
  const Alert = problem?.severity === 'error' ? CircleAlert : TriangleAlert;
  return (
    <div
      className={classes(
        styles.node,
        group !== undefined && styles.stack,
        selected && styles.selected,
        isTarget && styles.target,
      )}
      data-problem={problem?.severity}
      onPointerEnter={({ clientY }) => setLow(clientY > canvasRectangle().bottom - ROOM_FOR_MESSAGE)}
      style={{ '--family': `var(--family-${family})` } as CSSProperties}
    >
      {wrappers
        .map((_, index) => (
          <Frame key={wrappers.slice(0, index + 1).join()} depth={index + 1} caption={wrappers[index]} />
        ))
        .reverse()}
      <div className={styles.card}>
        <div className={styles.title}>
          {group === undefined && <Icon aria-hidden />}
          <strong title={id}>{id}</strong>
          {face.frozen && (
            <Snowflake className={styles.frozen} aria-hidden>
              <title>Frozen: training leaves its weights as they are</title>
            </Snowflake>
          )}
          {problem && <Alert className={styles.alert} aria-hidden />}
        </div>
        <div className={styles.kind} title={kind}>
          {kind}
          {group !== undefined && <ToggleButton group={group} label={`Open ${id}`} icon={Maximize2} />}
        </div>
        <div className={styles.figures}>
          <span>{face.width}</span> <span>{face.parameters}</span>
        </div>
        <div className={styles.strip}>
          {face.shows !== undefined && <Slot name="nodeStrip" props={{ node: face.shows }} />}
        </div>
      </div>
      <Handle
        type="target"
        position={Side.Left}
        className={styles.port}
        style={{ left: overhang, visibility: type === 'input' ? 'hidden' : undefined }}
        isConnectable={isConnectable && type !== 'input'}
      />
      <Handle
        type="source"
        position={Side.Right}
        className={styles.port}
        style={{ right: overhang }}
        isConnectable={isConnectable}
      />
      {problem && (
        <p className={classes(styles.problem, isLow && styles.above)}>
          {group === undefined ? withoutPlace(problem.message) : problem.message}
        </p>
      )}
    </div>
  );
});

function Frame({ depth, caption }: { depth: number; caption: string }): ReactElement {
  const { x, y, width, height } = frameBox(ORIGIN, depth);
  return (
    <div className={styles.frame} style={{ left: x, top: y, width, height, borderRadius: 8 + 2 * depth }}>
      {caption}
    </div>
  );
}

/** Beside the node itself, a message need not begin by naming it. */
function withoutPlace(message: string): string {
  return message.replace(/^Node "(?:[^"\\]|\\.)*": (.)/, (_, first: string) => first.toUpperCase());
}
