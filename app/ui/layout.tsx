// The few arrangements that panels share.
import { ChevronRight, CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { classes } from './classes.ts';
import styles from './layout.module.css';

/** A titled column of fields. */
export function Section({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <section className={styles.section}>
      <div className={styles.heading}>
        <h3>{title}</h3>
        {action}
      </div>
      {children}
    </section>
  );
}

/** Settings that stay out of the way until they are wanted. */
export function Fold({ title, open, children }: { title: string; open?: boolean; children: ReactNode }): ReactElement {
  return (
    <details className={styles.fold} open={open}>
      <summary>
        <ChevronRight aria-hidden />
        {title}
      </summary>
      <div className={styles.section}>{children}</div>
    </details>
  );
}

export type Tone = 'info' | 'success' | 'warning' | 'error';

const TONE_ICONS: Record<Tone, LucideIcon> = {
  info: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  error: CircleAlert,
};

/** A message, with the buttons that act on it. */
export function Notice({
  tone,
  actions,
  children,
}: {
  tone: Tone;
  actions?: ReactNode;
  children: ReactNode;
}): ReactElement {
  const Icon = TONE_ICONS[tone];
  return (
    <div role={tone === 'error' ? 'alert' : 'status'} className={classes(styles.notice, styles[tone])}>
      <Icon aria-hidden />
      <div className={styles.body}>
        <div className={styles.message}>{children}</div>
        {actions && <div className={styles.actions}>{actions}</div>}
      </div>
    </div>
  );
}

/** Fills a panel that has nothing to show yet, and says how to get something. */
export function Empty({
  icon: Icon,
  title,
  children,
}: {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <div className={styles.empty}>
      <Icon aria-hidden />
      <strong>{title}</strong>
      {children}
    </div>
  );
}
