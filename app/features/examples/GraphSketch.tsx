import type { ReactElement } from 'react';
import { CARD_KINDS } from '../common/kinds.ts';
import { CARD, frameBox } from '../editor/geometry.ts';
import { pathOf } from '../editor/paths.ts';
import { type Card, type Scene, sceneBounds } from '../editor/scene.ts';
import styles from './gallery.module.css';

const MARGIN = 8;
const ICON = 38;

/** The graph as the canvas would show it, with an icon for each node's text. */
export function GraphSketch({ scene }: { scene: Scene }): ReactElement {
  const { x, y, width, height } = sceneBounds(scene);
  const view = [x - MARGIN, y - MARGIN, width + 2 * MARGIN, height + 2 * MARGIN];
  return (
    <svg className={styles.graph} viewBox={view.join(' ')} aria-hidden>
      {scene.wires.map(({ index, route, look }) => (
        <path key={index} className={styles.wire} data-look={look} d={`${pathOf(route)} h10`} />
      ))}
      {scene.cards.map((card) => (
        <NodeSketch key={card.key} card={card} />
      ))}
    </svg>
  );
}

function NodeSketch({ card: { face, position } }: { card: Card }): ReactElement {
  const { icon: Icon, family } = CARD_KINDS[face.type];
  const frames = face.wrappers.map((_, index) => frameBox(position, index + 1));
  return (
    <g style={{ color: `var(--family-${family})` }}>
      {frames.map((box) => (
        <rect key={box.y} className={styles.frame} {...box} rx={18} />
      ))}
      <rect className={styles.node} data-family={family} {...position} {...CARD} rx={16} />
      <Icon
        x={position.x + (CARD.width - ICON) / 2}
        y={position.y + (CARD.height - ICON) / 2}
        size={ICON}
        className={styles.icon}
      />
    </g>
  );
}
