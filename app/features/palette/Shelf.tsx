import { ChevronRight } from 'lucide-react';
import { Toolbar } from 'radix-ui';
import { type ReactElement, useState } from 'react';
import { classes } from '../../ui/classes.ts';
import type { Item } from '../editor/items.ts';
import { PaletteButton } from './PaletteButton.tsx';
import styles from './palette.module.css';

export interface ShelfProps {
  title: string;
  items: Item[];
  /** Names only, two to a line. */
  brief?: boolean;
}

export function Shelf({ title, items, brief = false }: ShelfProps): ReactElement {
  return (
    <fieldset className={classes(styles.shelf, brief && styles.brief)}>
      <legend>{title}</legend>
      {buttonsFor(items, brief)}
    </fieldset>
  );
}

/** A family of cells. Folded, it takes two lines: its name, and the first few of its cells. */
export function Family({ title, items }: ShelfProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Toolbar.Button
        className={classes(styles.item, styles.family)}
        aria-label={title}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <ChevronRight aria-hidden />
        <span>{title}</span>
        {!isOpen && <small>{items.map(({ label }) => label).join(', ')}</small>}
      </Toolbar.Button>
      {isOpen && <div className={styles.members}>{buttonsFor(items, false)}</div>}
    </>
  );
}

function buttonsFor(items: Item[], brief: boolean): ReactElement[] {
  return items.map((item) => <PaletteButton key={`${item.group} ${item.label}`} item={item} brief={brief} />);
}
