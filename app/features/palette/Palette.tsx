import { Search } from 'lucide-react';
import { Toolbar } from 'radix-ui';
import { type KeyboardEvent, type ReactElement, useMemo, useRef, useState } from 'react';
import { groupBy } from '../../../engine/collections.ts';
import { useProject } from '../../state/project/store.ts';
import { classes } from '../../ui/classes.ts';
import { ranked } from '../../ui/commands/rank.ts';
import { addItem } from '../editor/actions.ts';
import { allItems, type Item, NODES, WRAPPERS } from '../editor/items.ts';
import { PaletteButton } from './PaletteButton.tsx';
import styles from './palette.module.css';

const COMMON_CELLS = ['LSTM', 'GRU', 'RNN', 'MGU'];

interface Shelf {
  title: string;
  items: Item[];
  brief?: boolean;
}

export function Palette(): ReactElement {
  const cells = useProject(({ project }) => project.cells);
  const items = useMemo(() => allItems({ cells }), [cells]);
  const [query, setQuery] = useState('');
  const list = useRef<HTMLDivElement>(null);
  const matches = query.trim() ? ranked(items, query) : undefined;
  const shelves: Shelf[] = matches
    ? [{ title: matches.length > 0 ? 'Matches' : 'Nothing matches', items: matches }]
    : shelvesOf(items);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') setQuery('');
    if (event.key === 'ArrowDown') list.current?.querySelector('button')?.focus();
    if (event.key === 'Enter' && matches?.length) {
      addItem(matches[0]);
      setQuery('');
    }
  };

  return (
    <div className={styles.palette}>
      <label className={styles.search}>
        <Search aria-hidden />
        <input
          type="search"
          aria-label="Search the palette"
          placeholder="Search nodes and cells"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          onKeyDown={onKeyDown}
        />
      </label>
      <Toolbar.Root ref={list} className={styles.shelves} orientation="vertical" aria-label="Nodes, wrappers and cells">
        {shelves.map(({ title, items, brief = false }) => (
          <fieldset key={title} className={classes(styles.shelf, brief && styles.brief)}>
            <legend>{title}</legend>
            {items.map((item) => (
              <PaletteButton key={`${item.group} ${item.label}`} item={item} brief={brief} />
            ))}
          </fieldset>
        ))}
      </Toolbar.Root>
    </div>
  );
}

/** What most models need comes first and fits without scrolling; the whole catalogue follows, by family. */
function shelvesOf(items: Item[]): Shelf[] {
  const groups = groupBy(items, (item) => item.group);
  const [nodes, ...rest] = [...groups].map(([title, items]) => ({
    title,
    items,
    brief: title === NODES || title === WRAPPERS,
  }));
  const common = COMMON_CELLS.flatMap((name) => items.find(({ label }) => label === name) ?? []);
  return [nodes, { title: 'Common cells', items: common, brief: true }, ...rest];
}
