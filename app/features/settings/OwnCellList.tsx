import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../../engine/errors.ts';
import { edit, useProject } from '../../state/project/store.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Section } from '../../ui/layout.tsx';
import { removeCell, usersOf } from '../equations/own-cells.ts';
import { Editable } from './controls.tsx';
import styles from './settings.module.css';

/** The project's own cells. One stays when its last node goes, so that typed work is only ever deleted on purpose. */
export function OwnCellList(): ReactNode {
  const nodes = useProject(({ project }) => project.nodes);
  const names = Object.keys(useProject(({ project }) => project.cells) ?? {});
  if (names.length === 0) return undefined;
  return (
    <Section title="Your cells">
      <Editable>
        {names.map((name) => {
          const users = usersOf({ nodes }, name).length;
          return (
            <div key={name} className={styles.row}>
              <span className={styles.name}>{name}</span>
              <span className={styles.note}>{users > 0 ? plural(users, 'node') : 'not used'}</span>
              <IconButton
                icon={Trash2}
                label={`Delete ${name}`}
                disabled={users > 0}
                onClick={() => edit((project) => removeCell(project, name))}
              />
            </div>
          );
        })}
      </Editable>
    </Section>
  );
}
