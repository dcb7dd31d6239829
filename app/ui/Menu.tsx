// A menu's button. What opens is in MenuPopup.tsx, whose code the first screen does not need.
import type { LucideIcon } from 'lucide-react';
import { Slot } from 'radix-ui';
import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
  useId,
  useRef,
  useState,
} from 'react';
import { create } from 'zustand';
import { required } from '../../engine/collections.ts';
import styles from './overlays.module.css';
import { notifyError } from './toasts.ts';

type Code = typeof import('./MenuPopup.tsx');

const useCode = create<Partial<Code>>(() => ({}));

async function load(): Promise<void> {
  const { MenuPopup, parts } = await import('./MenuPopup.tsx');
  useCode.setState({ MenuPopup, parts });
}

// The first sign of a user is nearly always early enough. A failure is reported once a menu is really wanted.
for (const type of ['pointerover', 'keydown', 'focusin']) {
  addEventListener(type, () => load().catch(() => undefined), { once: true });
}

/** Radix's items, groups and labels, for a component inside a Menu. */
export function useMenuParts(): Code['parts'] {
  return required(useCode().parts, 'the parts of a menu');
}

/** `trigger` is a Button or an IconButton. */
export function Menu({ trigger, children }: { trigger: ReactElement; children: ReactNode }): ReactElement {
  const { MenuPopup } = useCode();
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const buttonId = useId();
  const menuId = useId();
  const show = (event: KeyboardEvent | PointerEvent): void => {
    // The focus goes to the menu instead of the button.
    event.preventDefault();
    setOpen(true);
    if (MenuPopup) return;
    load().catch((error) => {
      notifyError(error);
      setOpen(false);
    });
  };
  const press = (event: PointerEvent): void => {
    if (event.button !== 0 || event.ctrlKey || button.current?.disabled) return;
    if (isOpen) setOpen(false);
    else show(event);
  };
  return (
    <>
      <Slot.Root
        ref={button}
        id={buttonId}
        aria-haspopup="menu"
        aria-expanded={isOpen}
        aria-controls={isOpen ? menuId : undefined}
        data-state={isOpen ? 'open' : 'closed'}
        onPointerDown={press}
        onKeyDown={(event) => ['Enter', ' ', 'ArrowDown'].includes(event.key) && show(event)}
      >
        {trigger}
      </Slot.Root>
      {MenuPopup && (
        <MenuPopup id={menuId} aria-labelledby={buttonId} button={button} isOpen={isOpen} onOpenChange={setOpen}>
          {children}
        </MenuPopup>
      )}
    </>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  /** Shown on the right, such as a shortcut. */
  aside?: string;
  disabled?: boolean;
  onSelect(): void;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, aside, children, ...rest }: MenuItemProps): ReactElement {
  const { Item } = useMenuParts();
  return (
    <Item className={styles.item} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
      {aside && <span className={styles.aside}>{aside}</span>}
    </Item>
  );
}

export function MenuSeparator(): ReactElement {
  const { Separator } = useMenuParts();
  return <Separator className={styles.separator} />;
}
