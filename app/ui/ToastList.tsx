import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from './Button.tsx';
import { classes } from './classes.ts';
import { Notice } from './layout.tsx';
import styles from './overlays.module.css';
import { dismiss, type Toast, useToasts } from './toasts.ts';

function bringIntoSight(toast: HTMLElement | null): void {
  toast?.scrollIntoView({ block: 'nearest' });
}

/** The caller's class gives the list its place. Messages that outgrow it scroll, with the newest in sight. */
export function ToastList({ className }: { className: string }): ReactElement {
  const toasts = useToasts();
  const act = (toast: Toast): void => {
    dismiss(toast);
    toast.action?.run();
  };
  return (
    <section className={classes(styles.toasts, className)} aria-label="Messages">
      {toasts.map((toast) => (
        <div key={toast.message} ref={bringIntoSight} className={styles.toast}>
          <Notice
            tone={toast.tone}
            actions={toast.action && <Button onClick={() => act(toast)}>{toast.action.label}</Button>}
          >
            {toast.message}
          </Notice>
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(toast)} />
        </div>
      ))}
    </section>
  );
}
