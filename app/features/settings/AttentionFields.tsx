import type { ReactElement } from 'react';
import { LIMITS } from '../../../engine/limits.ts';
import type { NodeOf } from '../../../engine/project/schema.ts';
import { NumberField } from '../../ui/fields.tsx';
import { change } from './controls.tsx';
import { SizeField } from './LearningFields.tsx';

export function AttentionFields({ node }: { node: NodeOf<'attention'> }): ReactElement {
  const count = { whole: true, min: 1, max: LIMITS.size };
  return (
    <>
      <SizeField nodes={[node]} />
      <NumberField
        label="Steps in view"
        hint="How many steps it looks over, the present one included"
        {...count}
        value={node.steps}
        onChange={(steps) => change(node, { steps })}
      />
      <NumberField
        label="Key size"
        hint="The length of the vectors that are compared to find a match. It follows the size unless you change it."
        {...count}
        value={node.keys ?? node.size}
        onChange={(keys) => change(node, { keys: keys === node.size ? undefined : keys })}
      />
    </>
  );
}
