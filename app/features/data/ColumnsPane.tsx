import { type ReactElement, useMemo } from 'react';
import { type DataNode, dataNodes } from '../../../engine/data/node-columns.ts';
import { type Column, findColumn, type Table } from '../../../engine/data/table.ts';
import { asLabels, setColumns, toggleColumn } from '../../../engine/edits/data.ts';
import { updateNode } from '../../../engine/edits/graph.ts';
import { type NodeOf, nodesOfType } from '../../../engine/project/schema.ts';
import { currentProject, useProject } from '../../state/project/store.ts';
import { CheckField, type Choice, SelectField } from '../../ui/fields.tsx';
import { changeData, tryEdit } from './actions.ts';
import styles from './data.module.css';

const KIND_NOTES: Record<Column['kind'], string> = { number: '', date: 'dates', text: 'labels' };

function choicesOf(columns: Column[], none: boolean): (string | Choice<string>)[] {
  return [...(none ? [{ value: '', label: 'None' }] : []), ...columns.map(({ name }) => name)];
}

/** Offers classes for a target of whole numbers, and last-step scoring where there are sequences. */
function TargetFields({
  node,
  table,
  hasSequences,
}: {
  node: NodeOf<'output'>;
  table: Table;
  hasSequences: boolean;
}): ReactElement {
  const column = node.columns.length === 1 ? findColumn(table, node.columns[0]) : undefined;
  const isWhole = column?.kind === 'number' && column.values.subarray(0, 1000).every((value) => !(value % 1));
  return (
    <>
      {isWhole && (
        <CheckField
          label={`Treat ${column.name} as classes`}
          value={node.classes !== undefined}
          onChange={(on) =>
            tryEdit((project) =>
              setColumns(project, node, on ? asLabels(table, column.name) : { columns: node.columns }),
            )
          }
        />
      )}
      {(hasSequences || node.scored === 'last') && (
        <CheckField
          label={`Score ${column?.name ?? node.id} at the last step only`}
          value={node.scored === 'last'}
          onChange={(on) =>
            tryEdit((project) => updateNode<NodeOf<'output'>>(project, node.id, { scored: on ? 'last' : undefined }))
          }
        />
      )}
    </>
  );
}

/** Up to this many columns are in sight without scrolling. */
const MOST_IN_SIGHT = 6;

/** Targets are usually last in a file, so a long list has them at its top. */
function inOrderShown(table: Table): Column[] {
  if (table.columns.length <= MOST_IN_SIGHT) return table.columns;
  const names = nodesOfType(currentProject(), 'output').flatMap(({ columns }) => columns);
  return [...new Set([...names.flatMap((name) => findColumn(table, name) ?? []), ...table.columns])];
}

/** What each column is for. There is a column of ticks for every input and output node. */
export function ColumnsPane({ table }: { table: Table }): ReactElement {
  const project = useProject((state) => state.project);
  const { timeColumn, sequenceColumn = table.sequenceColumn } = project.data ?? {};
  const nodes = dataNodes(project);
  // The order is kept while the table is, so that a row does not jump away when it is ticked.
  const columns = useMemo(() => inOrderShown(table), [table]);
  const roleOf = ({ type, id }: DataNode): string => {
    if (nodesOfType(project, type).length > 1) return id;
    return type === 'input' ? 'Input' : 'Target';
  };
  const ticked = nodes.map((node) => new Set(node.columns.map((name) => findColumn(table, name))));
  const spelled = (name?: string): string => (name && findColumn(table, name)?.name) ?? '';
  return (
    <section className={styles.pane} aria-label="Columns">
      <div className={styles.columnList}>
        <table className={styles.roles}>
          <thead>
            <tr>
              <th scope="col">Column</th>
              {nodes.map((node) => (
                <th key={node.id} scope="col" title={`Node ${node.id}`}>
                  {roleOf(node)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {columns.map((column) => (
              <tr key={column.name}>
                <th scope="row" title={column.name}>
                  {column.name} <span className={styles.note}>{column.unit ?? KIND_NOTES[column.kind]}</span>
                </th>
                {nodes.map((node, index) => (
                  <td key={node.id}>
                    <input
                      type="checkbox"
                      aria-label={`${roleOf(node)}: ${column.name}`}
                      checked={ticked[index].has(column)}
                      disabled={column.kind === 'date' && !ticked[index].has(column)}
                      onChange={() => tryEdit((now) => toggleColumn(now, node, table, column.name))}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {nodesOfType(project, 'output').length === 0 && (
        <p className={styles.note}>Add input and output nodes to the graph, then tick their columns here.</p>
      )}
      {nodesOfType(project, 'output').map((node) => (
        <TargetFields key={node.id} node={node} table={table} hasSequences={sequenceColumn !== undefined} />
      ))}
      <SelectField
        label="Time column"
        hint="Checked for repeated, unordered and uneven times"
        value={spelled(timeColumn)}
        choices={choicesOf(
          table.columns.filter(({ kind }) => kind !== 'text'),
          true,
        )}
        onChange={(name) => changeData({ timeColumn: name || undefined })}
      />
      <SelectField
        label="Sequence id"
        hint="Rows with the same id form one sequence"
        value={spelled(sequenceColumn)}
        choices={choicesOf(table.columns, !table.sequenceColumn)}
        onChange={(name) => changeData({ sequenceColumn: name || undefined })}
      />
    </section>
  );
}
