// The settings of nodes that have weights. Each applies to all the nodes given, as one step to undo.
import type { ReactElement } from 'react';
import { updateNode } from '../../../engine/edits/graph.ts';
import { LIMITS } from '../../../engine/limits.ts';
import { type GraphNode, type NodeOf, nodesOfType } from '../../../engine/project/schema.ts';
import { edit } from '../../state/project/store.ts';
import { CheckField, NumberField } from '../../ui/fields.tsx';
import { Fold } from '../../ui/layout.tsx';
import { InitialiserField, Note } from './controls.tsx';

type LearningNode = NodeOf<'dense' | 'cell' | 'attention'>;
/** A norm has weights too, though it has no size and no initialiser. */
type WeightedNode = LearningNode | NodeOf<'norm'>;

export function isLearning(node: GraphNode): node is LearningNode {
  return node.type === 'dense' || node.type === 'cell' || node.type === 'attention';
}

export function hasWeights(node: GraphNode): node is WeightedNode {
  return isLearning(node) || node.type === 'norm';
}

function changeAll(nodes: GraphNode[], changes: Partial<NodeOf<'cell'>>): void {
  edit((project) => nodes.reduce((result, { id }) => updateNode<NodeOf<'cell'>>(result, id, changes), project));
}

export function SizeField({ nodes }: { nodes: LearningNode[] }): ReactElement {
  const sizes = [...new Set(nodes.map(({ size }) => size))];
  return (
    <>
      <NumberField
        label="Size"
        hint="The number of units"
        whole
        min={1}
        max={LIMITS.size}
        value={sizes[0]}
        onChange={(size) => changeAll(nodes, { size })}
      />
      {sizes.length > 1 && <Note>Their sizes differ: {sizes.join(', ')}. A new one applies to all.</Note>}
    </>
  );
}

export function AdvancedFields({ nodes }: { nodes: WeightedNode[] }): ReactElement {
  const learning = nodes.filter(isLearning);
  const cells = nodesOfType({ nodes }, 'cell');
  return (
    <Fold title="Advanced" open={nodes.length > 1}>
      {learning.length > 0 && (
        <InitialiserField
          label="Input initialiser"
          value={agreed(learning.map(({ inputInit }) => inputInit))}
          onChange={(inputInit) => changeAll(learning, { inputInit })}
        />
      )}
      {cells.length > 0 && (
        <InitialiserField
          label="Recurrent initialiser"
          value={agreed(cells.map(({ recurrentInit }) => recurrentInit))}
          onChange={(recurrentInit) => changeAll(cells, { recurrentInit })}
        />
      )}
      {cells.length > 0 && (
        <CheckField
          label="Learn the initial state"
          hint="Otherwise every sequence starts from zero"
          value={cells.every(({ learnInitialState }) => learnInitialState)}
          onChange={(isOn) => changeAll(cells, { learnInitialState: isOn || undefined })}
        />
      )}
      <WeightSwitches nodes={nodes} />
    </Fold>
  );
}

export function WeightSwitches({ nodes }: { nodes: WeightedNode[] }): ReactElement {
  return (
    <>
      <CheckField
        label="Bias"
        value={nodes.every(({ bias }) => bias !== false)}
        onChange={(isOn) => changeAll(nodes, { bias: isOn ? undefined : false })}
      />
      <CheckField
        label="Freeze weights"
        hint="Training leaves them as they are"
        value={nodes.every(({ frozen }) => frozen)}
        onChange={(isOn) => changeAll(nodes, { frozen: isOn || undefined })}
      />
    </>
  );
}

function agreed<Value>(values: Value[]): Value | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}
