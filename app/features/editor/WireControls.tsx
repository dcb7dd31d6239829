import { Plus, Trash2, Wrench } from 'lucide-react';
import type { ReactElement } from 'react';
import { setEdgeDelay } from '../../../engine/edits/graph.ts';
import { LIMITS } from '../../../engine/limits.ts';
import { select } from '../../state/project/selection.ts';
import { IconButton } from '../../ui/Button.tsx';
import { classes } from '../../ui/classes.ts';
import { NumberField } from '../../ui/fields.tsx';
import { deleteSelection } from './actions.ts';
import { change } from './change.ts';
import type { Wire } from './scene.ts';
import { openSearch } from './search.ts';
import styles from './wire.module.css';

/** The mark on a feedback edge, or the fix for a loop that has no delay. */
export function WireChip({ wire: { index, from, to, delay, mends } }: { wire: Wire }): ReactElement {
  if (mends) {
    return (
      <button
        type="button"
        className={classes(styles.chip, styles.fix)}
        onClick={(event) => {
          // The click would otherwise reach the edge, and select it.
          event.stopPropagation();
          change((project) => setEdgeDelay(project, index, 1));
        }}
      >
        <Wrench aria-hidden />
        Add a delay
      </button>
    );
  }
  const meaning =
    delay > 0 ? `Carries ${from} at t − ${delay} to ${to}` : 'The delay node in this loop does the delaying';
  return (
    <button type="button" className={styles.chip} title={meaning} onClick={() => select({ edges: [index] })}>
      {delay > 0 ? (
        <span className={styles.shift}>
          <i>z</i>
          <sup>−{delay}</sup>
        </span>
      ) : (
        'feedback'
      )}
    </button>
  );
}

export function WireTools({ wire: { index, from, to, delay } }: { wire: Wire }): ReactElement {
  return (
    <fieldset
      className={styles.tools}
      aria-label={`Wire from ${from} to ${to}`}
      // React Flow would take Escape as meant for the edge, and deselect it.
      onKeyDown={(event) => event.key === 'Escape' && event.stopPropagation()}
    >
      <NumberField
        label="Delay"
        hint="How many steps old the value is when it arrives. 0 is an ordinary wire."
        value={delay}
        onChange={(steps) => change((project) => setEdgeDelay(project, index, steps))}
        min={0}
        max={LIMITS.delay}
        whole
        inline
      />
      <IconButton
        icon={Plus}
        label="Add a node on this wire"
        onClick={() => openSearch({ finds: 'item', destination: { edge: index } })}
      />
      <IconButton icon={Trash2} label="Delete this wire" onClick={deleteSelection} />
    </fieldset>
  );
}
