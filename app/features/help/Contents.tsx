import { type ReactElement, useEffect, useRef } from 'react';
import { plural } from '../../../engine/errors.ts';
import styles from './help.module.css';
import { linkTo } from './links.ts';
import { CONTENTS } from './manual.ts';
import type { Page } from './page.ts';
import { search } from './search.ts';

export function Contents({ current }: { current?: Page }): ReactElement[] {
  return CONTENTS.map(({ title, pages }) => (
    <div key={title}>
      <h3>{title}</h3>
      <ul>
        {pages.map((page) =>
          page === current ? (
            <CurrentEntry key={page.path} page={page} />
          ) : (
            <li key={page.path}>
              <a href={linkTo(page.path)}>{page.title}</a>
            </li>
          ),
        )}
      </ul>
    </div>
  ));
}

/** The open page lists its sections too. */
function CurrentEntry({ page: { path, title, sections } }: { page: Page }): ReactElement {
  const entry = useRef<HTMLLIElement>(null);
  // A frame later, since nothing can be scrolled until the dialog has opened.
  useEffect(() => void requestAnimationFrame(() => entry.current?.scrollIntoView({ block: 'nearest' })), []);
  return (
    <li ref={entry}>
      <a href={linkTo(path)} aria-current="page">
        {title}
      </a>
      <ul className={styles.sections}>
        {sections
          .filter(({ depth }) => depth === 2)
          .map((section) => (
            <li key={section.anchor}>
              <a href={linkTo(`${path}#${section.anchor}`)}>{section.title}</a>
            </li>
          ))}
      </ul>
    </li>
  );
}

export function Hits({ query }: { query: string }): ReactElement {
  const hits = search(
    CONTENTS.flatMap(({ pages }) => pages),
    query,
  );
  return (
    <>
      <p role="status" className={hits.length > 0 ? 'visually-hidden' : styles.nothing}>
        {hits.length > 0 ? plural(hits.length, 'result') : 'Nothing was found. Try fewer or shorter words.'}
      </p>
      <ul>
        {hits.map(({ page, section, excerpt: [before, match, after] }) => (
          <li key={`${page.path}#${section.anchor}`}>
            <a href={linkTo(`${page.path}#${section.anchor}`)} className={styles.hit}>
              <strong>{section.depth > 1 ? `${page.title} › ${section.title}` : page.title}</strong>
              <small>
                {before}
                <mark>{match}</mark>
                {after}
              </small>
            </a>
          </li>
        ))}
      </ul>
    </>
  );
}
