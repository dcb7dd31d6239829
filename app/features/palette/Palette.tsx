import { Search } from 'lucide-react';
import { Toolbar } from 'radix-ui';
import { type KeyboardEvent, type ReactElement, useMemo, useRef, useState } from 'react';
import { CELL_FAMILIES } from '../../../engine/cells/catalogue/index.ts';
import { groupBy } from '../../../engine/collections.ts';
import { useProject } from '../../state/project/store.ts';
import { ranked } from '../../ui/commands/rank.ts';
import { addItem } from '../editor/actions.ts';
import { allItems, BLOCKS, type Item, NODES, OPERATIONS, OWN_CELLS, WRAPPERS } from '../editor/items.ts';
import styles from './palette.module.css';
import { Family, Shelf } from './Shelf.tsx';

const COMMON_CELLS = ['LSTM', 'GRU', 'RNN', 'MGU'];

export function Palette(): ReactElement {
  const cells = useProject(({ project }) => project.cells);
  const items = useMemo(() => allItems({ cells }), [cells]);
  const [query, setQuery] = useState('');
  const list = useRef<HTMLDivElement>(null);
  const matches = query.trim() ? ranked(items, query) : undefined;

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
        {matches ? (
          <Shelf title={matches.length > 0 ? 'Matches' : 'Nothing matches'} items={matches} />
        ) : (
          <AllShelves items={items} />
        )}
      </Toolbar.Root>
    </div>
  );
}

/** What most models need comes first. The whole catalogue follows, folded by family. */
function AllShelves({ items }: { items: Item[] }): ReactElement {
  const groups = groupBy(items, (item) => item.group);
  const shelf = (title: string, brief: boolean): ReactElement | undefined => {
    const members = groups.get(title);
    return members && <Shelf title={title} items={members} brief={brief} />;
  };
  const common = COMMON_CELLS.flatMap((name) => items.find(({ label }) => label === name) ?? []);
  return (
    <>
      {shelf(NODES, true)}
      <Shelf title="Common cells" items={common} brief />
      {shelf(WRAPPERS, true)}
      {shelf(OPERATIONS, true)}
      {shelf(BLOCKS, false)}
      {shelf(OWN_CELLS, false)}
      <fieldset className={styles.shelf}>
        <legend>All cells</legend>
        {CELL_FAMILIES.map(({ name }) => (
          <Family key={name} title={name} items={groups.get(name) ?? []} />
        ))}
      </fieldset>
    </>
  );
}
