// Pieces that several parts of the settings panel share.
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { updateNode } from '../../../engine/edits/graph.ts';
import { type GraphNode, INITIALISERS, type Initialiser } from '../../../engine/project/schema.ts';
import { useLock } from '../../state/project/lock.ts';
import { edit } from '../../state/project/store.ts';
import { IconButton } from '../../ui/Button.tsx';
import { NumberField, SelectField } from '../../ui/fields.tsx';
import { HelpButton } from '../../ui/help.tsx';
import type { Kind } from '../common/kinds.ts';
import styles from './settings.module.css';

export function change<Node extends GraphNode>(node: Node, changes: Partial<Omit<Node, 'id' | 'type'>>): void {
  edit((project) => updateNode<Node>(project, node.id, changes));
}

/** Everything inside is read-only while the graph is locked. */
export function Editable({ children }: { children: ReactNode }): ReactElement {
  return (
    <fieldset className={styles.editable} disabled={useLock(({ locked }) => locked)}>
      {children}
    </fieldset>
  );
}

interface HeadingProps {
  kind: Pick<Kind, 'icon' | 'family'>;
  title: string;
  facts?: string;
  /** The place in the manual that explains it. */
  help?: string;
}

export function Heading({ kind: { icon: Icon, family }, title, facts, help }: HeadingProps): ReactElement {
  return (
    <div className={styles.heading}>
      <Icon aria-hidden style={{ color: `var(--family-${family})` }} />
      <div>
        <h2 title={title}>{title}</h2>
        {facts && <span className={styles.note}>{facts}</span>}
      </div>
      {help && <HelpButton subject="this node" address={help} />}
    </div>
  );
}

export function Note({ children }: { children: ReactNode }): ReactElement {
  return <p className={styles.note}>{children}</p>;
}

interface ReorderProps {
  /** What to call a move up the list, and a move down. */
  labels: [string, string];
  position: number;
  count: number;
  onMove(by: -1 | 1): void;
}

export function Reorder({ labels: [up, down], position, count, onMove }: ReorderProps): ReactNode {
  return (
    count > 1 && (
      <>
        <IconButton icon={ArrowUp} label={up} disabled={position === 0} onClick={() => onMove(-1)} />
        <IconButton icon={ArrowDown} label={down} disabled={position === count - 1} onClick={() => onMove(1)} />
      </>
    )
  );
}

const INITIALISER_LABELS: Record<Initialiser, string> = {
  'glorot-uniform': 'Glorot uniform',
  'glorot-normal': 'Glorot normal',
  orthogonal: 'Orthogonal',
  uniform: 'Uniform',
  zeros: 'Zeros',
};

interface SettingProps<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
}

export function InitialiserField({ label, value, onChange }: SettingProps<Initialiser | undefined>): ReactElement {
  return (
    <SelectField<Initialiser | ''>
      label={label}
      hint="How these weights are drawn before training. The default is Glorot uniform, unless the equations give a range."
      value={value ?? ''}
      choices={[
        { value: '', label: 'Default' },
        ...INITIALISERS.map((name) => ({ value: name, label: INITIALISER_LABELS[name] })),
      ]}
      onChange={(chosen) => onChange(chosen || undefined)}
    />
  );
}

export function RateField(props: SettingProps<number>): ReactElement {
  return <NumberField hint="The share of values that are zeroed while training" min={0} max={0.999} {...props} />;
}
