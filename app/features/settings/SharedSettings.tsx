import { Boxes } from 'lucide-react';
import type { ReactElement } from 'react';
import { sum } from '../../../engine/collections.ts';
import { plural } from '../../../engine/errors.ts';
import type { GraphNode } from '../../../engine/project/schema.ts';
import { useProject } from '../../state/project/store.ts';
import { Section } from '../../ui/layout.tsx';
import { Editable, Heading } from './controls.tsx';
import { AdvancedFields, isLearning, SizeField } from './LearningFields.tsx';
import { NodeTable } from './NodeTable.tsx';

/** What applies to several nodes at once. */
export function SharedSettings({ nodes }: { nodes: GraphNode[] }): ReactElement {
  const parameters = useProject(({ analysis }) => sum(nodes.map(({ id }) => analysis.nodes.get(id)?.parameters ?? 0)));
  const learning = nodes.filter(isLearning);
  return (
    <>
      <Heading
        kind={{ icon: Boxes, family: 'operation' }}
        title={plural(nodes.length, 'node')}
        facts={plural(parameters, 'parameter')}
      />
      <NodeTable nodes={nodes} />
      {learning.length > 0 && (
        <Editable>
          <Section title={`${plural(learning.length, 'node')} with weights`}>
            <SizeField nodes={learning} />
          </Section>
          <AdvancedFields nodes={learning} />
        </Editable>
      )}
    </>
  );
}
