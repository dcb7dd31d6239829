import { Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { findColumn, type Table } from '../../../engine/data/table.ts';
import type { ColumnChoice } from '../../../engine/data/task.ts';
import { asLabels, setColumns, wordsOf } from '../../../engine/edits/data.ts';
import { freeName } from '../../../engine/edits/graph.ts';
import { quote } from '../../../engine/errors.ts';
import { LIMITS } from '../../../engine/limits.ts';
import type { NodeOf } from '../../../engine/project/schema.ts';
import { useData } from '../../state/data/store.ts';
import { edit } from '../../state/project/store.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { SelectField, TextField } from '../../ui/fields.tsx';
import { change } from './controls.tsx';
import styles from './settings.module.css';
import { complaint, readClasses, writeClasses } from './text.ts';

/** What an input or output node reads from the data. */
export function ColumnFields({ node }: { node: NodeOf<'input' | 'output'> }): ReactElement {
  const table = useData((data) => data.table);
  const { columns } = node;
  const choose = (changes: Partial<ColumnChoice>): void =>
    edit((project) => setColumns(project, node, { columns, classes: node.classes, ...changes }));
  const isChosen = (name: string): boolean => columns.includes(name);
  const next = table
    ? table.columns.find(({ name, kind }) => kind === 'number' && !isChosen(name))?.name
    : freeName(columns[0] ?? node.id, isChosen);
  const labels = table && columns.length === 1 && !node.classes ? wordsOf(findColumn(table, columns[0])) : undefined;
  return (
    <>
      {[...columns.entries()].map(([index, column]) => (
        <div key={index} className={styles.removable}>
          <ColumnField
            label={columns.length > 1 ? `Column ${index + 1}` : 'Column'}
            value={column}
            chosen={columns}
            table={table}
            onChange={(name) => choose({ columns: columns.with(index, name) })}
          />
          {columns.length > 1 && (
            <IconButton
              icon={X}
              label={`Remove ${column}`}
              onClick={() => choose({ columns: columns.toSpliced(index, 1) })}
            />
          )}
        </div>
      ))}
      {next !== undefined && !(node.classes && columns.length > 0) && (
        <Button look="quiet" icon={Plus} className={styles.add} onClick={() => choose({ columns: [...columns, next] })}>
          Add column
        </Button>
      )}
      <TextField
        label="Classes"
        hint="For a column of labels, list them with commas between"
        placeholder="None: numbers"
        value={writeClasses(node.classes)}
        check={(text) => complaint(readClasses, text)}
        onChange={(text) => choose({ classes: readClasses(text) })}
      />
      {table && labels && labels.length > 1 && labels.length <= LIMITS.size && (
        <Button onClick={() => choose(asLabels(table, columns[0]))}>Use its {labels.length} labels as classes</Button>
      )}
      {node.type === 'output' && (
        <SelectField
          label="Scored on"
          hint="The steps of a sequence that count in the loss"
          value={node.scored ?? 'every'}
          choices={[
            { value: 'every', label: 'Every step' },
            { value: 'last', label: 'The last step' },
          ]}
          onChange={(scored) => change(node, { scored: scored === 'last' ? scored : undefined })}
        />
      )}
    </>
  );
}

interface ColumnFieldProps {
  label: string;
  value: string;
  chosen: string[];
  /** Its columns are offered. Without one, any name can be typed. */
  table?: Table;
  onChange(name: string): void;
}

function ColumnField({ chosen, table, ...field }: ColumnFieldProps): ReactElement {
  const { value } = field;
  if (!table) {
    const check = (name: string): string | undefined => {
      if (name.trim() === '') return 'Enter the name of a column.';
      return chosen.includes(name) ? `This node already has ${quote(name)}.` : undefined;
    };
    return <TextField check={check} {...field} />;
  }
  const choices = table.columns.map(({ name }) => ({
    value: name,
    label: name,
    disabled: name !== value && chosen.includes(name),
  }));
  const found = findColumn(table, value);
  const missing = found ? [] : [{ value, label: `${value} (not in the data)` }];
  return <SelectField {...field} choices={[...missing, ...choices]} value={found?.name ?? value} />;
}
