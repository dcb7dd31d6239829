import type { ReactElement } from 'react';
import { type NodeOf, nodesOfType } from '../../../engine/project/schema.ts';
import { useProject } from '../../state/project/store.ts';
import { SelectField } from '../../ui/fields.tsx';
import { change } from './controls.tsx';

export function FeedbackField({ node }: { node: NodeOf<'feedback'> }): ReactElement {
  const nodes = useProject(({ project }) => project.nodes);
  const outputs = nodesOfType({ nodes }, 'output').map(({ id }) => id);
  // An output that has been deleted stays in the list, so that the field shows what the error is about.
  const choices = new Set([...outputs, ...(node.output === undefined ? [] : [node.output])]);
  return (
    <SelectField
      label="Stands in for"
      hint="The output whose measured values it gives during the warm-up"
      value={node.output ?? ''}
      choices={[{ value: '', label: 'The first output' }, ...choices]}
      onChange={(output) => change(node, { output: output || undefined })}
    />
  );
}
