// `unroll run --per-sequence`.
import type { Backend } from '../engine/backends/backend.ts';
import { cellText, findColumn, type Table } from '../engine/data/table.ts';
import { plural, quote } from '../engine/errors.ts';
import type { Project } from '../engine/project/schema.ts';
import { lastRows, predictFile, sequenceCsv, sequenceFields } from '../engine/results/predict-file.ts';
import { namingFlags } from './data.ts';

export function printSequences(project: Project, table: Table, backend: Backend, json = false): void {
  const prediction = namingFlags(() => predictFile(project, table, backend));
  if (json) console.log(JSON.stringify(Object.fromEntries(sequenceFields(table, prediction))));
  else process.stdout.write(sequenceCsv(table, prediction));
  if (!prediction.sequence) {
    console.error(`${table.name} was taken as one sequence. If it holds several, add --sequence-column NAME.`);
  }
  for (const { name, classes, values } of prediction.columns) {
    const measured = findColumn(table, name);
    if (!classes || !measured) continue;
    const labelled = lastRows(table, prediction).filter((row) => cellText(measured, row) !== '');
    const right = labelled.filter((row) => cellText(measured, row) === classes[values[row]]).length;
    if (labelled.length > 0)
      console.error(`${quote(name)} is right for ${right} of ${plural(labelled.length, 'sequence')}.`);
  }
}
