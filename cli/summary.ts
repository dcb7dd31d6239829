import { Command } from 'commander';
import { UnrollError } from '../engine/errors.ts';
import { analyse, isError } from '../engine/graph/analyse.ts';
import { checkWeights } from '../engine/model/weights.ts';
import type { GraphNode } from '../engine/project/schema.ts';
import { readProject } from './files.ts';

export function summaryCommand(): Command {
  return new Command('summary')
    .description('list nodes, widths and parameter counts')
    .argument('<project>')
    .option('--json', 'print JSON')
    .action(summary);
}

async function summary(path: string, { json }: { json?: boolean }): Promise<void> {
  const project = await readProject(path);
  const { nodes: summaries, parameters, problems } = analyse(project);
  const error = problems.find(isError);
  if (error) throw new UnrollError(error.message);
  checkWeights(
    [...summaries.values()].flatMap(({ weights }) => weights),
    project.weights,
  );
  for (const { message } of problems) console.error(`warning: ${message}`);

  const nodes = project.nodes.map((node) => ({ id: node.id, type: node.type, ...summaries.get(node.id) }));
  if (json) {
    console.log(JSON.stringify({ nodes, parameters }));
    return;
  }
  const rows = nodes.map((node, index) => [
    printable(node.id),
    kindOf(project.nodes[index]),
    node.inputWidth,
    node.width,
    node.parameters,
  ]);
  console.log(table([['node', 'type', 'in', 'out', 'parameters'], ...rows, ['total', '', '', '', parameters]], 2));
}

function kindOf(node: GraphNode): string {
  if (node.type !== 'cell') return node.type;
  return (node.wrappers ?? []).reduce((inner, { type }) => `${type}(${inner})`, printable(node.cell));
}

/** A terminal would obey control characters in a name. */
export function printable(name: string): string {
  return name.replace(/\p{Cc}/gu, '\uFFFD');
}

/** The first `textColumns` are aligned left, and the rest, being numbers, right. */
export function table(rows: (string | number | undefined)[][], textColumns: number): string {
  const cells = rows.map((row) => row.map((cell) => String(cell ?? '')));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return cells.map((row) => row.map(pad).join('  ')).join('\n');
}
