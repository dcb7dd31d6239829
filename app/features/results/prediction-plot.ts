// What the chart of a file's prediction shows.
import { range } from '../../../engine/collections.ts';
import { cellText, findColumn, type Table } from '../../../engine/data/table.ts';
import type { FilePrediction, PredictedColumn } from '../../../engine/results/predict-file.ts';
import type { ChartProps, Line } from '../../ui/Chart.tsx';

export function plotOf(table: Table, { time }: FilePrediction, column: PredictedColumn): Omit<ChartProps, 'title'> {
  const { name, values, classes, lastOnly } = column;
  const rows = range(table.rowCount).filter((row) => !lastOnly || Number.isFinite(values[row]));
  // Times that start again with each sequence make no axis.
  const rises = time?.values.every((value, row, all) => row === 0 || value > all[row - 1]);
  const clock = rises && !lastOnly ? time : undefined;
  const lineOf = (valueAt: (row: number) => number): (number | null)[] =>
    rows.map(valueAt).map((value) => (Number.isFinite(value) && !(classes && value < 0) ? value : null));

  const source = findColumn(table, name);
  const measured = source && lineOf((row) => classes?.indexOf(cellText(source, row)) ?? source.values[row]);
  const hasMeasured = measured?.some((value) => value !== null) ?? false;
  const lines: Line[] = [
    ...(hasMeasured ? [{ label: 'Measured', colour: '--border-strong', width: rows.length > 1000 ? 1.5 : 3.5 }] : []),
    { label: 'Predicted', colour: '--series-1', sparse: lastOnly },
  ];
  return {
    xLabel: clock?.name ?? (lastOnly ? 'sequence' : 'timestep'),
    dates: clock?.kind === 'date',
    levels: classes,
    lines,
    data: [
      rows.map((row, at) => clock?.values[row] ?? (lastOnly ? at + 1 : row)),
      ...(measured && hasMeasured ? [measured] : []),
      lineOf((row) => values[row]),
    ],
  };
}
