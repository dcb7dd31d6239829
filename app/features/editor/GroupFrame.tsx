import type { NodeProps } from '@xyflow/react';
import { Minimize2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { useSelection } from '../../state/project/selection.ts';
import { classes } from '../../ui/classes.ts';
import { GROUP_KIND } from '../common/kinds.ts';
import styles from './annotation.module.css';
import type { FrameNode } from './elements.ts';
import { toggleGroups } from './group-actions.ts';

/** An open group. Only its title bar takes the pointer, so the wires and the background inside stay in reach. */
export function GroupFrame({ data: { frame } }: NodeProps<FrameNode>): ReactElement {
  const { name, group, nodes, box } = frame;
  const isSelected = useSelection((selection) => nodes.every((id) => selection.nodes.includes(id)));
  return (
    <div className={classes(styles.frame, isSelected && styles.selected)} style={{ height: box.height }}>
      <div className={styles.bar}>
        {/* Its click reaches the canvas, which selects the members. */}
        <button type="button" className={styles.name} title={name} aria-label={`Select the group ${name}`}>
          <GROUP_KIND.icon aria-hidden />
          <span>{name}</span>
        </button>
        <ToggleButton group={group} label={`Collapse ${name}`} icon={Minimize2} />
      </div>
    </div>
  );
}

interface ToggleProps {
  group: number;
  label: string;
  icon: typeof Minimize2;
}

export function ToggleButton({ group, label, icon: Icon }: ToggleProps): ReactElement {
  return (
    <button
      type="button"
      className={classes(styles.toggle, 'nodrag')}
      aria-label={label}
      title={`${label} (O)`}
      onClick={(event) => {
        event.stopPropagation();
        toggleGroups([group]);
      }}
    >
      <Icon aria-hidden />
    </button>
  );
}
