import type { ReactElement } from 'react';
import type { Item } from '../editor/items.ts';
import { Typeset } from '../equations/Typeset.tsx';

/** What an item is for; for a cell, its paper and equations too. */
export function ItemCard({ item: { label, purpose, paper, link, equations, makes } }: { item: Item }): ReactElement {
  return (
    <>
      <strong>{label}</strong>
      <p>{purpose}</p>
      {'wrapper' in makes && <p className="muted">Drop it onto a cell.</p>}
      {'block' in makes && <p className="muted">Drop it onto a wire, and it takes that wire's width.</p>}
      {paper && (
        <p className="muted">
          {link ? (
            <a href={link} target="_blank" rel="noreferrer">
              {paper}
            </a>
          ) : (
            paper
          )}
        </p>
      )}
      {equations && <Typeset source={equations} />}
    </>
  );
}
