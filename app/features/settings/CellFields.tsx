import { type ReactElement, useMemo } from 'react';
import { CELL_FAMILIES } from '../../../engine/cells/catalogue/index.ts';
import { cellSource } from '../../../engine/cells/resolve.ts';
import { lookUp } from '../../../engine/collections.ts';
import { swapCell } from '../../../engine/edits/graph.ts';
import { checkEquations } from '../../../engine/language/check.ts';
import type { OptionDefinition } from '../../../engine/language/definition.ts';
import { ACTIVATIONS } from '../../../engine/language/syntax.ts';
import type { NodeOf, Project } from '../../../engine/project/schema.ts';
import { edit, useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { type Choice, NumberField, SelectField } from '../../ui/fields.tsx';
import { change } from './controls.tsx';
import { SizeField } from './LearningFields.tsx';

/** A cell node's type, size and options. */
export function CellFields({ node }: { node: NodeOf<'cell'> }): ReactElement {
  const cells = useProject(({ project }) => project.cells);
  const source = cellSource(node.cell, { cells });
  const options = useMemo(() => checkEquations(source).definition?.options, [source]);
  const given = Object.entries(node.options ?? {});
  const known = given.filter(([name]) => !options || options.some((option) => option.name === name));
  return (
    <>
      <SelectField
        label="Cell type"
        hint="Another type keeps the node's size, wrappers and wires"
        value={node.cell}
        choices={cellChoices(cells)}
        onChange={(cell) => edit((project) => swapCell(project, node.id, cell))}
      />
      <SizeField nodes={[node]} />
      {options?.map((option) => (
        <OptionField key={option.name} node={node} option={option} />
      ))}
      {known.length < given.length && (
        <Button onClick={() => change(node, { options: Object.fromEntries(known) })}>Remove unknown options</Button>
      )}
    </>
  );
}

function OptionField({ node, option }: { node: NodeOf<'cell'>; option: OptionDefinition }): ReactElement {
  const { name, note } = option;
  const value = lookUp(node.options, name) ?? option.value;
  const field = {
    label: note ? `${name} (${note})` : name,
    hint: `The default is ${option.value}`,
    onChange: (chosen: number | string) => change(node, { options: { ...node.options, [name]: chosen } }),
  };
  return typeof option.value === 'number' ? (
    <NumberField value={Number(value)} {...field} />
  ) : (
    <SelectField<string> value={String(value)} choices={ACTIVATIONS} {...field} />
  );
}

function cellChoices(cells: Project['cells']): Choice<string>[] {
  const own = Object.keys(cells ?? {});
  const published = CELL_FAMILIES.flatMap((family) =>
    family.cells.map(({ id, name }) => ({ value: id, label: name, group: family.name })),
  );
  return [
    ...own.map((id) => ({ value: id, label: id, group: 'Your cells' })),
    ...published.filter(({ value }) => !own.includes(value)),
  ];
}
