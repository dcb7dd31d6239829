import type { ReactElement, ReactNode } from 'react';
import { CATALOGUE } from '../../../engine/cells/catalogue/index.ts';
import { nameProblem, renameNode } from '../../../engine/edits/graph.ts';
import { plural } from '../../../engine/errors.ts';
import type { NodeSummary } from '../../../engine/graph/analyse.ts';
import { ACTIVATIONS } from '../../../engine/language/syntax.ts';
import { LIMITS } from '../../../engine/limits.ts';
import { type GraphNode, POOL_MODES } from '../../../engine/project/schema.ts';
import { select } from '../../state/project/selection.ts';
import { currentProject, edit, useProject } from '../../state/project/store.ts';
import { useView } from '../../state/view/view.ts';
import { NumberField, SelectField, TextField } from '../../ui/fields.tsx';
import { NODE_KINDS } from '../common/kinds.ts';
import { AttentionFields } from './AttentionFields.tsx';
import { CellButtons, CellEquations } from './CellEquations.tsx';
import { CellFields } from './CellFields.tsx';
import { ColumnFields } from './ColumnFields.tsx';
import { change, Editable, Heading, Note, RateField } from './controls.tsx';
import { FeedbackField } from './FeedbackField.tsx';
import { MembershipField } from './GroupFields.tsx';
import { IncomingWires } from './IncomingWires.tsx';
import { AdvancedFields, hasWeights, isLearning, SizeField, WeightSwitches } from './LearningFields.tsx';
import { Problems } from './Problems.tsx';
import { complaint, readTaps, writeTaps } from './text.ts';
import { WeightList } from './WeightList.tsx';
import { WrapperList } from './WrapperList.tsx';

export function NodeSettings({ node }: { node: GraphNode }): ReactElement {
  const summary = useProject(({ analysis }) => analysis.nodes.get(node.id));
  const kind = NODE_KINDS[node.type];
  // An audience is there for the equations, and enlarged fields would push them out of sight.
  const isPresenting = useView((view) => view.isPresenting);
  const equations = node.type === 'cell' && <CellEquations node={node} />;
  const rename = (name: string): void => {
    edit((project) => renameNode(project, node.id, name));
    select({ nodes: [name] });
  };
  return (
    <>
      {isPresenting && equations}
      <Heading kind={kind} title={kind.label} facts={summary && factsOf(node, summary)} help={helpFor(node)} />
      {node.type === 'cell' && <CellButtons />}
      <Problems where={(problem) => problem.node === node.id} />
      <Editable>
        <TextField
          label="Name"
          value={node.id}
          check={(name) => nameProblem(currentProject(), node.id, name.trim())}
          onChange={(name) => rename(name.trim())}
        />
        {ownFields(node)}
      </Editable>
      {equations ? !isPresenting && equations : <Note>{kind.purpose}</Note>}
      <Editable>
        {node.type === 'cell' && <WrapperList node={node} />}
        <MembershipField id={node.id} />
        <IncomingWires node={node} />
        {isLearning(node) && <AdvancedFields nodes={[node]} />}
      </Editable>
      {hasWeights(node) && <WeightList node={node.id} weights={summary?.weights ?? []} />}
    </>
  );
}

function helpFor(node: GraphNode): string {
  if (node.type !== 'cell') return 'docs/file-format.md#nodes';
  return CATALOGUE.has(node.cell) ? `docs/cells.md#${node.cell}` : 'docs/language.md';
}

function factsOf(node: GraphNode, { inputWidth, width, parameters }: NodeSummary): string {
  const widths = node.type === 'input' ? `${width ?? '?'} out` : `${inputWidth ?? '?'} in → ${width ?? '?'} out`;
  return parameters ? `${widths} · ${plural(parameters, 'parameter')}` : widths;
}

function ownFields(node: GraphNode): ReactNode {
  switch (node.type) {
    case 'input':
    case 'output':
      return <ColumnFields node={node} />;
    case 'feedback':
      return <FeedbackField node={node} />;
    case 'attention':
      return <AttentionFields node={node} />;
    case 'norm':
      return <WeightSwitches nodes={[node]} />;
    case 'pool':
      return (
        <SelectField
          label="Keeps the"
          hint="It is taken over every step so far, unit by unit"
          value={node.mode}
          choices={POOL_MODES}
          onChange={(mode) => change(node, { mode })}
        />
      );
    case 'cell':
      return <CellFields node={node} />;
    case 'dense':
      return (
        <>
          <SizeField nodes={[node]} />
          <SelectField
            label="Activation"
            value={node.activation ?? 'identity'}
            choices={ACTIVATIONS.map((value) => ({ value, label: value === 'identity' ? 'none' : value }))}
            onChange={(chosen) => change(node, { activation: chosen === 'identity' ? undefined : chosen })}
          />
        </>
      );
    case 'activation':
      return (
        <SelectField
          label="Activation"
          value={node.activation}
          choices={ACTIVATIONS}
          onChange={(activation) => change(node, { activation })}
        />
      );
    case 'delay':
      return (
        <>
          <TextField
            label="Taps"
            value={writeTaps(node.taps)}
            check={(text) => complaint(readTaps, text)}
            onChange={(text) => change(node, { taps: readTaps(text) })}
          />
          <Note>Steps back, such as 1, 2, 3 or 0-5. Tap 0 is the present step.</Note>
        </>
      );
    case 'slice':
      return (
        <>
          <NumberField
            label="Start (from 0)"
            whole
            min={0}
            max={LIMITS.width}
            value={node.start}
            onChange={(start) => change(node, { start })}
          />
          <NumberField
            label="End (not included)"
            whole
            min={1}
            max={LIMITS.width}
            value={node.end}
            onChange={(end) => change(node, { end })}
          />
        </>
      );
    case 'dropout':
      return <RateField label="Rate" value={node.rate} onChange={(rate) => change(node, { rate })} />;
    default:
      return undefined;
  }
}
