import { type ReactElement, Suspense } from 'react';
import { CATALOGUE } from '../../../engine/cells/catalogue/index.ts';
import { cellSource } from '../../../engine/cells/resolve.ts';
import type { NodeOf } from '../../../engine/project/schema.ts';
import { useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import type { Command } from '../../ui/commands/command.ts';
import { Slot } from '../common/slots.tsx';
import { COMMANDS } from '../equations/commands.ts';
import { Editable, Note } from './controls.tsx';
import styles from './settings.module.css';

export function CellEquations({ node }: { node: NodeOf<'cell'> }): ReactElement {
  const source = useProject(({ project }) => cellSource(node.cell, project));
  const entry = CATALOGUE.get(node.cell);
  return (
    <section aria-label="Equations" className={styles.equations}>
      <Suspense>
        <Slot name="cellEquations" props={{ node, source }} />
      </Suspense>
      {entry?.equations === source && (
        <Note>
          {entry.goodFor}{' '}
          {entry.link ? (
            <a href={entry.link} target="_blank" rel="noreferrer">
              {entry.paper}
            </a>
          ) : (
            entry.paper
          )}
        </Note>
      )}
    </section>
  );
}

/** These stand at the top of the panel, since long equations would push them out of sight. */
export function CellButtons(): ReactElement {
  return (
    <div className={styles.buttons}>
      <Editable>{button(COMMANDS.editEquations)}</Editable>
      {button(COMMANDS.lookInside)}
    </div>
  );
}

function button({ icon, label, run }: Command): ReactElement {
  return (
    <Button icon={icon} onClick={run}>
      {label}
    </Button>
  );
}
