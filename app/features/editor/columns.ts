import { guessColumns } from '../../../engine/data/guess.ts';
import { findColumn } from '../../../engine/data/table.ts';
import type { GraphNode } from '../../../engine/project/schema.ts';
import { useData } from '../../state/data/store.ts';

/** A new input or output starts on a likely column of the loaded data, when that has none of the default name. */
export function withLikelyColumn(node: GraphNode): GraphNode {
  const { table } = useData.getState();
  if (!table || !('columns' in node) || findColumn(table, node.columns[0])) return node;
  const { inputs, targets } = guessColumns(table);
  const column = (node.type === 'input' ? inputs : targets).find((name) => findColumn(table, name)?.kind === 'number');
  return column === undefined ? node : { ...node, columns: [column] };
}
