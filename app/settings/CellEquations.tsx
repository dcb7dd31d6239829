import { lazy, type ReactElement, Suspense } from 'react';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import { cellSource } from '../../engine/cells/resolve.ts';
import type { NodeOf } from '../../engine/project/schema.ts';
import type { Command } from '../commands/command.ts';
import { COMMANDS } from '../equations/commands.ts';
import { useProject } from '../project/store.ts';
import { Button } from '../ui/Button.tsx';
import { Editable, Note } from './controls.tsx';
import styles from './settings.module.css';

const WorkedEquations = lazy(async () => ({
  default: (await import('../equations/WorkedEquations.tsx')).WorkedEquations,
}));

export function CellEquations({ node }: { node: NodeOf<'cell'> }): ReactElement {
  const source = useProject(({ project }) => cellSource(node.cell, project));
  const entry = CATALOGUE.get(node.cell);
  return (
    <section aria-label="Equations" className={styles.equations}>
      <Suspense>
        <WorkedEquations node={node} source={source} />
      </Suspense>
      <div className={styles.row}>
        <Editable>{button(COMMANDS.editEquations)}</Editable>
        {button(COMMANDS.lookInside)}
      </div>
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

function button({ icon, label, run }: Command): ReactElement {
  return (
    <Button icon={icon} onClick={run}>
      {label}
    </Button>
  );
}
