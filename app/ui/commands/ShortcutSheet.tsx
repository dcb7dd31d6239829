import type { ReactElement } from 'react';
import { groupBy } from '../../../engine/collections.ts';
import { Dialog } from '../Dialog.tsx';
import type { DialogProps } from '../dialogs.tsx';
import { Section } from '../layout.tsx';
import { type Command, shortcutOf } from './command.ts';
import styles from './commands.module.css';
import { allCommands } from './registry.ts';

type Shortcut = Pick<Command, 'label' | 'group' | 'keys'>;

/** What the canvas does by itself, without a command. */
const GESTURES: Shortcut[] = [
  ['Select the focused node or wire', 'Enter'],
  ['Move the selected nodes', 'Arrows'],
  ['Move them further', 'Shift+Arrows'],
  ['Add to the selection', 'Shift+Click'],
  ['Select an area', 'Shift+Drag'],
  ['Add a node here', 'Double-click'],
].map(([label, keys]) => ({ label, group: 'On the canvas', keys: [keys] }));

export function ShortcutSheet({ onClose }: DialogProps): ReactElement {
  const groups = groupBy<Shortcut, string>(
    [...GESTURES, ...allCommands().filter(({ keys }) => keys)],
    ({ group }) => group,
  );
  return (
    <Dialog title="Keyboard shortcuts" width={60} onClose={onClose}>
      <div className={styles.sheet}>
        {[...groups].map(([group, shortcuts]) => (
          <Section key={group} title={group}>
            <dl>
              {shortcuts.map((shortcut) => (
                <div key={shortcut.label}>
                  <dt>{shortcut.label}</dt>
                  <dd>
                    <kbd>{shortcutOf(shortcut)}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </Section>
        ))}
      </div>
    </Dialog>
  );
}
