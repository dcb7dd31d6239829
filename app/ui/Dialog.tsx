import { X } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react';
import { IconButton } from './Button.tsx';
import { classes } from './classes.ts';
import { HelpButton } from './help.tsx';
import styles from './overlays.module.css';

interface DialogProps {
  title: string;
  /** In rem. It shrinks to fit a smaller window. */
  width?: number;
  /** The place in the manual that explains it. */
  help?: string;
  className?: string;
  onClose(): void;
  footer?: ReactNode;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. A control marked `data-autofocus` gets the focus. */
export function Dialog({ title, width = 36, help, className, onClose, footer, children }: DialogProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const element = dialog.current;
    const opener = document.activeElement;
    element?.showModal();
    element?.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => {
      element?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      className={classes(styles.dialog, className)}
      style={{ width: `${width}rem` }}
      aria-labelledby={titleId}
      onCancel={(event) => {
        event.preventDefault();
        onClose();
      }}
      onPointerDown={({ target }) => target === dialog.current && onClose()}
    >
      <div className={styles.title}>
        <h2 id={titleId}>{title}</h2>
        <div className={styles.corner}>
          <IconButton icon={X} label="Close" onClick={onClose} />
          {help && <HelpButton subject="this dialog" address={help} />}
        </div>
      </div>
      <div className={styles.content}>{children}</div>
      {footer && <div className={styles.footer}>{footer}</div>}
    </dialog>
  );
}
