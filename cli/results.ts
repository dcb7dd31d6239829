// The Results panel's table, as text.
import { advise } from '../engine/advice/advise.ts';
import type { Backend } from '../engine/backends/backend.ts';
import { PARTS, type Part } from '../engine/data/ranges.ts';
import type { Splits } from '../engine/data/series.ts';
import { quote } from '../engine/errors.ts';
import type { Project } from '../engine/project/schema.ts';
import { Evaluator } from '../engine/results/evaluator.ts';
import { type Summary, summarise } from '../engine/results/summary.ts';

/** A table for each range and output column, with the test range last. */
export function printResults(project: Project, splits: Splits, backend: Backend, parts: readonly Part[] = PARTS): void {
  const evaluator = new Evaluator(splits, backend);
  for (const range of parts.filter((part) => splits[part].length > 0)) {
    const results = evaluator.results(project, range);
    for (const output of results.outputs) {
      const summary = summarise(results, output);
      console.log(
        ['', ...tableOf(`${range}, ${quote(output.column)}`, summary), summary.verdict, summary.note].join('\n'),
      );
    }
  }
}

function tableOf(title: string, { modes, measures, rows }: Summary): string[] {
  const headings = modes.flatMap((mode) => measures.map((measure) => `${mode} ${measure}`));
  const lines = [[title, ...headings], ...rows.map(({ method, cells }) => [method, ...cells])];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  return lines.map((line) =>
    line.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join('   '),
  );
}

export function printAdvice(project: Project, splits: Splits, backend: Backend): void {
  for (const { column, title, text, change } of advise(project, splits, backend)) {
    const remedy = change ? ` Try this: ${change.label.toLowerCase()}.` : '';
    console.log(`\nAdvice on ${quote(column)}: ${title}. ${text}${remedy}`);
  }
}
