import { HoverCard, Toolbar } from 'radix-ui';
import { type ReactElement, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { useLock } from '../../state/project/lock.ts';
import type { Item } from '../editor/items.ts';
import { ItemCard } from './ItemCard.tsx';
import styles from './palette.module.css';
import { useDragToCanvas } from './useDragToCanvas.ts';

/** A `brief` button leaves out the purpose, so that two fit on a line. */
export function PaletteButton({ item, brief }: { item: Item; brief: boolean }): ReactElement {
  const { label, icon: Icon, family, purpose } = item;
  const { pointer, handlers } = useDragToCanvas(item);
  const { locked } = useLock();
  const [isExplained, setExplained] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const icon = <Icon aria-hidden style={{ color: `var(--family-${family})` }} />;
  const explain = (open: boolean): void =>
    setExplained(open && !pointer && button.current?.matches(':hover, :focus-visible') === true);
  return (
    <HoverCard.Root open={isExplained && !pointer} onOpenChange={explain} openDelay={400} closeDelay={120}>
      <HoverCard.Trigger asChild>
        <Toolbar.Button
          ref={button}
          className={styles.item}
          aria-label={label}
          aria-description={purpose}
          aria-disabled={locked}
          {...(locked ? {} : handlers)}
          onPointerDownCapture={() => setExplained(false)}
        >
          {icon}
          <span>{label}</span>
          {!brief && <small>{purpose}</small>}
        </Toolbar.Button>
      </HoverCard.Trigger>
      <HoverCard.Portal>
        <HoverCard.Content
          className={styles.card}
          side="right"
          align="start"
          sideOffset={isExplained ? 8 + distanceToEdge(button.current) : 0}
          collisionPadding={8}
        >
          <ItemCard item={item} />
        </HoverCard.Content>
      </HoverCard.Portal>
      {pointer &&
        createPortal(
          <div className={styles.ghost} style={{ left: pointer.x, top: pointer.y }}>
            {icon}
            {label}
          </div>,
          document.body,
        )}
    </HoverCard.Root>
  );
}

/** The card opens beyond the shelf, so that it covers no other item. */
function distanceToEdge(button: HTMLElement | null): number {
  const shelf = button?.parentElement;
  return button && shelf ? shelf.getBoundingClientRect().right - button.getBoundingClientRect().right : 0;
}
