// A whole table as one series, for using a model rather than training it. Its steps are the table's rows.
import { quote, UnrollError } from '../errors.ts';
import { nodesOfType, type Project } from '../project/schema.ts';
import { mendGaps } from './gaps.ts';
import { checkReadable, dataNodes, distinctColumns, type NodeColumn, nodeColumn } from './node-columns.ts';
import { type Piece, pieceOf, rowsBetween, seriesOf } from './pieces.ts';
import type { Run, Series } from './series.ts';
import { findColumn, type Table } from './table.ts';
import { clockOf, mendTimes } from './times.ts';

/** Targets may be blank or absent, also those that an input reads. Remedies cut the series into `runs`. */
export function wholeSeries(project: Pick<Project, 'nodes' | 'data'>, table: Table): Series {
  const { timeColumn, sequenceColumn, gaps, textAsGaps, unevenTimes } = project.data ?? {};
  const columns = columnsIn(project, table);
  if (!textAsGaps) for (const column of columns) checkReadable(table, column, () => true);
  const whole = pieceOf(rowsBetween([0, table.rowCount]), columns);
  const checksTime = timeColumn && unevenTimes !== 'ignore' && !sequenceColumn && findColumn(table, timeColumn);
  const clock = checksTime ? clockOf(table, timeColumn, [whole.rows]) : undefined;

  // The times go through resampling as one more column, which tells afterwards where each row has gone.
  const carried = clock ? [...columns, timesAsColumn(clock.column)] : columns;
  const timed = pieceOf(whole.rows, carried);
  const evenPieces = clock ? mendTimes(table, timed, carried, clock, unevenTimes) : [timed];
  const pieces = evenPieces.flatMap((piece) => mendGaps(table, piece, carried, gaps));
  if (pieces.length === 0) {
    throw new UnrollError(`No row of ${quote(table.name)} has a value for every input. Fill in the blank cells.`);
  }
  const wasResampled = clock && unevenTimes === 'resample' && evenPieces[0] !== timed;
  if (!wasResampled && pieces[0].rows.length === table.rowCount) return seriesOf(pieces[0], columns);
  const runs = pieces.map(
    (piece): Run => ({
      series: seriesOf(piece, columns),
      ...(wasResampled
        ? nearestSteps(clock.column.values, piece)
        : { rows: piece.rows, steps: rowsBetween([0, piece.rows.length]) }),
    }),
  );
  return { ...seriesOf(whole, columns), runs };
}

function columnsIn(project: Pick<Project, 'nodes'>, table: Table): NodeColumn[] {
  const targets = nodesOfType(project, 'output').flatMap(({ columns }) => columns);
  return distinctColumns(
    dataNodes(project).flatMap((node) =>
      node.columns
        .filter((name) => !targets.includes(name) || findColumn(table, name))
        .map((name) => ({ ...nodeColumn(table, node, name), everyStep: !targets.includes(name) })),
    ),
  );
}

function timesAsColumn(source: NodeColumn['source']): NodeColumn {
  const { name, values } = source;
  return { name, subject: name, source, values, isLabel: false, isTarget: false, everyStep: false };
}

/** For each row whose time lies within a resampled piece, the step that is closest to it. */
function nearestSteps(times: Float64Array, piece: Piece): Pick<Run, 'rows' | 'steps'> {
  const ticks = piece.values[piece.values.length - 1];
  const last = ticks.length - 1;
  const margin = last > 0 ? (ticks[last] - ticks[0]) / last : 0;
  const rows = rowsBetween([0, times.length]).filter(
    (row) => times[row] >= ticks[0] - margin / 2 && times[row] <= ticks[last] + margin,
  );
  const steps = rows.map((row) => {
    let [low, high] = [0, last];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (times[row] <= (ticks[middle] + ticks[middle + 1]) / 2) high = middle;
      else low = middle + 1;
    }
    return low;
  });
  return { rows, steps };
}
