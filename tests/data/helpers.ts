import { readTable } from '../../engine/data/read-table.ts';

export function read(content, options = {}) {
  return readTable(typeof content === 'string' ? new TextEncoder().encode(content) : content, 'log.csv', options);
}

export function contents(table) {
  return Object.fromEntries(table.columns.map(({ name, values }) => [name, [...values]]));
}

export function projectWith(data = {}, { input = {}, output = {}, validation = 0 } = {}) {
  const nodes = [
    { id: 'in', type: 'input', columns: ['u'], ...input },
    { id: 'head', type: 'dense', size: 1 },
    { id: 'out', type: 'output', columns: ['y'], ...output },
  ];
  const edges = [
    { from: 'in', to: 'head' },
    { from: 'head', to: 'out' },
  ];
  return { format: 'unroll', version: 1, nodes, edges, data, training: { validation } };
}

export function csv(header, count, rowAt) {
  return [header, ...Array.from({ length: count }, (_, row) => rowAt(row))].join('\n');
}
