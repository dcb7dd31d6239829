import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import styles from './Button.module.css';
import { classes } from './classes.ts';

interface ButtonProps extends ComponentProps<'button'> {
  look?: 'primary' | 'outlined' | 'quiet';
  icon?: LucideIcon;
}

export function Button({ look = 'outlined', icon: Icon, className, children, ...rest }: ButtonProps): ReactElement {
  return (
    <button type="button" className={classes(styles.button, styles[look], className)} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

/** The label is both its tooltip and its name for screen readers. */
export function IconButton({
  label,
  className,
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string }): ReactElement {
  return (
    <Button look="quiet" aria-label={label} title={label} className={classes(styles.square, className)} {...rest} />
  );
}
