import { Scale } from 'lucide-react';
import type { ReactElement } from 'react';
import { cellNode } from '../../../engine/edits/graph.ts';
import { withoutWeightsOf } from '../../../engine/edits/weights.ts';
import { quote } from '../../../engine/errors.ts';
import { type NodeOf, nodesOfType, type Project } from '../../../engine/project/schema.ts';
import { useLock } from '../../state/project/lock.ts';
import { useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Empty } from '../../ui/layout.tsx';
import { change } from '../editor/change.ts';

/** Stands in for the comparison while the graph has no cell, and offers to make one of a hidden layer. */
export function NoCell(): ReactElement {
  const { locked } = useLock();
  const layer = useProject(({ project }) =>
    nodesOfType(project, 'dense').find(({ size, activation }) => size > 1 && activation),
  );
  return (
    <Empty icon={Scale} title="This graph has no cell to swap">
      Add a recurrent cell from the palette. Other cells can then be tried in its place.
      {layer && !locked && (
        <Button onClick={() => change((project) => withGruFor(project, layer))}>
          Turn {quote(layer.id)} into a GRU
        </Button>
      )}
    </Empty>
  );
}

function withGruFor(project: Project, { id, size, position }: NodeOf<'dense'>): Project {
  const gru = { ...cellNode('gru', project), id, size, position };
  return { ...withoutWeightsOf(project, [id]), nodes: project.nodes.map((node) => (node.id === id ? gru : node)) };
}
