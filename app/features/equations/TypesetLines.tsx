// The part of Typeset that needs KaTeX, and so is downloaded on first use.
import katex from 'katex';
import 'katex/dist/katex.min.css';
import { type ReactElement, useLayoutEffect, useMemo, useRef } from 'react';
import { classes } from '../../ui/classes.ts';
import styles from './Typeset.module.css';
import type { TypesetProps } from './Typeset.tsx';
import { texLines } from './tex.ts';

export function TypesetLines({ source, marked, below }: TypesetProps): ReactElement {
  const lines = useMemo(() => texLines(source), [source]);
  return (
    <div className={styles.lines}>
      {lines.map(({ name, line, tex, note }) => (
        <div key={line} data-name={name} className={classes(styles.line, name === marked && styles.marked)}>
          <Formula tex={tex} />
          {note && <small className={styles.note}> {note}</small>}
          {below?.(name)}
        </div>
      ))}
    </div>
  );
}

function Formula({ tex }: { tex: string }): ReactElement {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (element.current) katex.render(tex, element.current, { throwOnError: false, strict: false });
  }, [tex]);
  return <span ref={element} />;
}
