import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from './Button.tsx';
import { Notice } from './layout.tsx';
import styles from './overlays.module.css';
import { dismiss, type Toast, useToasts } from './toasts.ts';

export function ToastList(): ReactElement {
  const toasts = useToasts();
  const act = (toast: Toast): void => {
    dismiss(toast);
    toast.action?.run();
  };
  return (
    <section className={styles.toasts} aria-label="Messages">
      {toasts.map((toast) => (
        <div key={toast.message} className={styles.toast}>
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
