import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import { Notice } from '../../ui/layout.tsx';
import { useTheme } from '../../ui/theme.ts';
import styles from './article.module.css';
import { pageAt } from './manual.ts';
import { renderPage } from './render.ts';
import type { Visit } from './trail.ts';

function scrollTo(article: HTMLElement, { address, scrolled }: Visit): void {
  const anchor = CSS.escape(address.split('#').at(1) ?? '');
  const section = article.querySelector<HTMLElement>(`[data-anchor="${anchor}"]`);
  article.scrollTop = scrolled ?? section?.offsetTop ?? 0;
}

export function Article({ visit }: { visit: Visit }): ReactElement {
  const article = useRef<HTMLElement>(null);
  const theme = useTheme();
  const page = pageAt(visit.address);
  const html = useMemo(() => page && { __html: renderPage(page, theme) }, [page, theme]);

  useEffect(() => {
    const element = article.current;
    if (!element) return undefined;
    const target = { ...visit };
    let isCurrent = true;
    const arrive = (): void => {
      if (!isCurrent) return;
      scrollTo(element, target);
      element.focus({ preventScroll: true });
    };
    // Pictures push the text down as they load. Waiting also lets the dialog open first.
    void Promise.allSettled([...element.querySelectorAll('img')].map((picture) => picture.decode())).then(arrive);
    scrollTo(element, target);
    return () => {
      isCurrent = false;
    };
  }, [visit]);

  const keepPlace = (): void => {
    visit.scrolled = article.current?.scrollTop;
  };

  return (
    <article
      ref={article}
      className={styles.article}
      aria-label={page?.title}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      onScroll={keepPlace}
      // A scroll is reported a frame late, which may be after a link has been followed.
      onClickCapture={keepPlace}
    >
      {html ? (
        // The pages are our own, and fixed when the app is built.
        <div dangerouslySetInnerHTML={html} />
      ) : (
        <Notice tone="warning">The manual has no page “{visit.address}”. Try the contents or the search.</Notice>
      )}
    </article>
  );
}
