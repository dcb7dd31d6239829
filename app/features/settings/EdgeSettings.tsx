import { MoveRight, Undo } from 'lucide-react';
import type { ReactNode } from 'react';
import { setEdgeDelay } from '../../../engine/edits/graph.ts';
import { plural } from '../../../engine/errors.ts';
import { LIMITS } from '../../../engine/limits.ts';
import { edit, useProject } from '../../state/project/store.ts';
import { NumberField } from '../../ui/fields.tsx';
import { Slot } from '../common/slots.tsx';
import { Editable, Heading, Note } from './controls.tsx';
import { Problems } from './Problems.tsx';

export function EdgeSettings({ index }: { index: number }): ReactNode {
  const edge = useProject(({ project }) => project.edges.at(index));
  const width = useProject(({ analysis }) => edge && analysis.nodes.get(edge.from)?.width);
  if (!edge) return undefined;
  const { from, to, delay = 0 } = edge;
  return (
    <>
      <Heading
        kind={delay ? { icon: Undo, family: 'delay' } : { icon: MoveRight, family: 'operation' }}
        title={`${from} → ${to}`}
        facts={`${delay ? 'Feedback edge' : 'Wire'} · ${width ?? '?'} wide`}
      />
      <Problems edge={index} where={({ loop }) => loop?.edges.includes(index) ?? false} />
      <Editable>
        <NumberField
          label="Delay"
          whole
          min={0}
          max={LIMITS.delay}
          value={delay}
          onChange={(steps) => edit((project) => setEdgeDelay(project, index, steps))}
        />
      </Editable>
      <Note>
        {delay
          ? `It carries the value of ${plural(delay, 'step')} ago, and zero until there is one.`
          : 'It carries the value of this step. A delay of 1 or more makes it a feedback edge.'}
      </Note>
      <Note>
        <Slot name="wireUnits" props={{ from }} />
      </Note>
    </>
  );
}
