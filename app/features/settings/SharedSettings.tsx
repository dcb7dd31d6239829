import { Boxes } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { sum } from '../../../engine/collections.ts';
import { plural } from '../../../engine/errors.ts';
import type { GraphNode } from '../../../engine/project/schema.ts';
import { useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Section } from '../../ui/layout.tsx';
import { GROUP_KIND } from '../common/kinds.ts';
import { groupSelection } from '../editor/group-actions.ts';
import { Editable, Heading } from './controls.tsx';
import { AdvancedFields, hasWeights, isLearning, SizeField } from './LearningFields.tsx';
import { NodeTable } from './NodeTable.tsx';
import { Problems } from './Problems.tsx';

/** What applies to several nodes at once. They come with `groupFields` when they are exactly one group. */
export function SharedSettings({ nodes, groupFields }: { nodes: GraphNode[]; groupFields: ReactNode }): ReactElement {
  const parameters = useProject(({ analysis }) => sum(nodes.map(({ id }) => analysis.nodes.get(id)?.parameters ?? 0)));
  const weighted = nodes.filter(hasWeights);
  const sized = nodes.filter(isLearning);
  return (
    <>
      <Heading
        kind={groupFields ? GROUP_KIND : { icon: Boxes, family: 'operation' }}
        title={`${groupFields ? 'Group of ' : ''}${plural(nodes.length, 'node')}`}
        facts={plural(parameters, 'parameter')}
      />
      {groupFields && <Problems where={({ node }) => nodes.some(({ id }) => id === node)} />}
      {groupFields || (
        <Editable>
          <Button icon={GROUP_KIND.icon} onClick={groupSelection}>
            Group these nodes
          </Button>
        </Editable>
      )}
      <NodeTable nodes={nodes} />
      {weighted.length > 0 && (
        <Editable>
          <Section title={`${plural(weighted.length, 'node')} with weights`}>
            {sized.length > 0 && <SizeField nodes={sized} />}
          </Section>
          <AdvancedFields nodes={weighted} />
        </Editable>
      )}
    </>
  );
}
