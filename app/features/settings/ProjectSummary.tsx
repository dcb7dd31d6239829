import { Workflow } from 'lucide-react';
import type { ReactElement } from 'react';
import { plural } from '../../../engine/errors.ts';
import { edit, useProject } from '../../state/project/store.ts';
import { Editable, Heading, Note } from './controls.tsx';
import { NodeTable } from './NodeTable.tsx';
import { OwnCellList } from './OwnCellList.tsx';
import styles from './settings.module.css';

/** Shown while nothing is selected. */
export function ProjectSummary(): ReactElement {
  const nodes = useProject(({ project }) => project.nodes);
  const description = useProject(({ project }) => project.description);
  const parameters = useProject(({ analysis }) => analysis.parameters);
  return (
    <>
      <Heading
        kind={{ icon: Workflow, family: 'operation' }}
        title="Model"
        facts={`${plural(nodes.length, 'node')} · ${plural(parameters, 'parameter')}`}
      />
      <Editable>
        <textarea
          className={styles.description}
          aria-label="Description"
          placeholder="Describe this model"
          value={description ?? ''}
          onChange={({ target }) =>
            edit((project) => ({ ...project, description: target.value || undefined }), 'description')
          }
        />
      </Editable>
      {nodes.length > 0 && <NodeTable nodes={nodes} />}
      <OwnCellList />
      <Note>
        {nodes.length > 0 ? 'Select a node or a wire to change it.' : 'Add a node from the palette to begin.'}
      </Note>
    </>
  );
}
