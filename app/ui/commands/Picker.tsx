import { Command as List } from 'cmdk';
import { type LucideIcon, Search } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type ReactElement, useState } from 'react';
import { groupBy } from '../../../engine/collections.ts';
import styles from './commands.module.css';
import { ranked, type Searchable } from './rank.ts';

export interface Option extends Searchable {
  group: string;
  icon?: LucideIcon;
  /** Colours the icon, as a family of nodes. */
  family?: string;
  detail?: string;
  aside?: string;
  disabled?: boolean;
  choose(): void;
}

export interface PickerProps {
  label: string;
  options: Option[];
  /** The point of the window that it hangs from. */
  at: { x: number; y: number };
  /** What the user has typed already. */
  typed?: string;
  onClose(): void;
}

/** A search box over a list: type, then press Enter. */
export function Picker({ label, options, at, typed = '', onClose }: PickerProps): ReactElement {
  const [query, setQuery] = useState(typed);
  const [opener] = useState(document.activeElement);
  const groups = groupBy(query.trim() ? ranked(options, query) : options, (option) =>
    query.trim() ? '' : option.group,
  );
  const close = (): void => {
    if (opener instanceof HTMLElement || opener instanceof SVGElement) opener.focus({ preventScroll: true });
    onClose();
  };
  return (
    <Popover.Root open onOpenChange={onClose}>
      <Popover.Anchor style={{ position: 'fixed', left: at.x, top: at.y }} />
      <Popover.Portal>
        <Popover.Content
          className={styles.picker}
          aria-label={label}
          collisionPadding={8}
          onEscapeKeyDown={close}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <List label={label} shouldFilter={false} loop vimBindings={false}>
            <div className={styles.query}>
              <Search aria-hidden />
              <List.Input value={query} onValueChange={setQuery} placeholder={`${label}…`} autoFocus />
            </div>
            <List.List className={styles.list}>
              <List.Empty className={styles.nothing}>Nothing matches.</List.Empty>
              {[...groups].map(([heading, members]) => (
                <List.Group key={heading} heading={heading || undefined} value={heading || 'Matches'}>
                  {members.map((option) => (
                    <Row
                      key={options.indexOf(option)}
                      value={String(options.indexOf(option))}
                      option={option}
                      close={close}
                    />
                  ))}
                </List.Group>
              ))}
            </List.List>
          </List>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function Row({ value, option, close }: { value: string; option: Option; close(): void }): ReactElement {
  const { label, icon: Icon, family, detail, aside, disabled } = option;
  const choose = (): void => {
    close();
    option.choose();
  };
  return (
    <List.Item className={styles.row} value={value} disabled={disabled} onSelect={choose}>
      <span className={styles.icon} style={{ color: family && `var(--family-${family})` }}>
        {Icon && <Icon aria-hidden />}
      </span>
      {label}
      <span className={styles.detail}>{detail}</span>
      {aside && <span className={styles.aside}>{aside}</span>}
    </List.Item>
  );
}
