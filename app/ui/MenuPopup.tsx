// The list that a Menu opens. Radix's DropdownMenu would have to own the button too, and so load with the page.
import { Menu } from 'radix-ui/internal';
import { type CSSProperties, type ReactElement, type ReactNode, type RefObject, useRef } from 'react';
import styles from './overlays.module.css';

export const parts = Menu;

const ROOM = { '--radix-dropdown-menu-content-available-height': 'var(--radix-popper-available-height)' };

interface MenuPopupProps {
  id: string;
  'aria-labelledby': string;
  button: RefObject<HTMLElement | null>;
  isOpen: boolean;
  onOpenChange(isOpen: boolean): void;
  children: ReactNode;
}

export function MenuPopup({ button, isOpen, onOpenChange, ...rest }: MenuPopupProps): ReactElement {
  const hasMovedOn = useRef(false);
  /** The focus returns to the button, unless the user closed the menu by going somewhere else. */
  const returnFocus = (event: Event): void => {
    event.preventDefault();
    if (!hasMovedOn.current) button.current?.focus();
    hasMovedOn.current = false;
  };
  return (
    <Menu.Root open={isOpen} onOpenChange={onOpenChange} modal={false}>
      <Menu.Anchor virtualRef={button} />
      <Menu.Portal>
        <Menu.Content
          className={styles.menu}
          style={ROOM as CSSProperties}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onInteractOutside={() => {
            hasMovedOn.current = true;
          }}
          onCloseAutoFocus={returnFocus}
          {...rest}
        />
      </Menu.Portal>
    </Menu.Root>
  );
}
