import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import styles from './BarButton.module.css';
import { Button } from './Button.tsx';

/** A button of the top bar. In a narrow window only its icon shows. */
export function BarButton({
  label,
  ...rest
}: ComponentProps<'button'> & { icon: LucideIcon; label: string }): ReactElement {
  return (
    <Button look="quiet" className={styles.button} aria-label={label} title={label} {...rest}>
      <span className={styles.label}>{label}</span>
    </Button>
  );
}
