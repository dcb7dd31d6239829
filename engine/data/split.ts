// From a table to what the model takes: the nodes' columns, in unbroken series, for training, validation and testing.

import { lookUp, sum } from '../collections.ts';
import { quote, UnrollError } from '../errors.ts';
import { trainingSettings } from '../graph/training-settings.ts';
import type { RowRange } from '../project/data-settings.ts';
import { nodesOfType, type Project } from '../project/schema.ts';
import { hasLastTarget, mendGaps } from './gaps.ts';
import { checkReadable, dataNodes, distinctColumns, nodeColumn } from './node-columns.ts';
import { pieceOf, rowsWithin, sequencesOf, seriesOf } from './pieces.ts';
import { checkRange, rangesIn, testsElsewhere } from './ranges.ts';
import { type Series, type Splits, sliceSeries } from './series.ts';
import { type Draw, drawByClass, sequenceLabels } from './stratify.ts';
import { findColumn, type Table } from './table.ts';
import { clockOf, mendTimes } from './times.ts';

export type DataProject = Pick<Project, 'nodes' | 'data' | 'training'>;

/** From this many sequences on, validation takes whole ones. */
const MANY_SEQUENCES = 5;

function scoresLastStep(project: DataProject): boolean {
  return nodesOfType(project, 'output').some((node) => node.scored === 'last');
}

/** Prepares a table once, and returns a function that gives the series within a range of its rows. */
function seriesCutter(
  project: DataProject,
  table: Table,
  standIns?: Record<string, string>,
): (range: RowRange) => Series[] {
  const { timeColumn, sequenceColumn = table.sequenceColumn, gaps, textAsGaps, unevenTimes } = project.data ?? {};
  const stored = (name: string): string => lookUp(standIns, name) ?? name;
  const columns = distinctColumns(
    dataNodes(project).flatMap((node) => node.columns.map((name) => nodeColumn(table, node, name, stored(name)))),
  );
  const sequences = sequencesOf(table, sequenceColumn && stored(sequenceColumn));
  const checksTime = timeColumn !== undefined && unevenTimes !== 'ignore';
  const clock = checksTime ? clockOf(table, stored(timeColumn), sequences) : undefined;
  // A sequence that is scored at its end is of no use in halves, so it goes where its first row is.
  const keepWhole = sequences.length > 1 && scoresLastStep(project);

  return ([from, to]) => {
    const isInside = (row: number): boolean => row >= from && row < to;
    if (!textAsGaps) for (const column of columns) checkReadable(table, column, isInside);
    return (
      keepWhole ? sequences.filter((rows) => isInside(rows[0])) : sequences.map((rows) => rowsWithin(rows, [from, to]))
    )
      .filter((rows) => rows.length > 0)
      .map((rows) => pieceOf(rows, columns))
      .flatMap((piece) => (clock ? mendTimes(table, piece, columns, clock, unevenTimes) : [piece]))
      .flatMap((piece) => mendGaps(table, piece, columns, gaps))
      .filter((piece) => !keepWhole || hasLastTarget(table, piece, columns, gaps))
      .map((piece) => seriesOf(piece, columns));
  };
}

/** Moves the last `fraction` of the steps to validation. */
function holdOut(all: Series[], fraction: number, keepWhole: boolean): Pick<Splits, 'train' | 'validation'> {
  const train = [...all];
  const validation: Series[] = [];
  let wanted = Math.round(fraction * sum(all.map((series) => series.length)));
  while (wanted > 0) {
    const last = train[train.length - 1];
    if (train.length > 1 && (last.length <= wanted || (keepWhole && validation.length === 0))) {
      validation.push(last);
      train.pop();
      wanted -= last.length;
      continue;
    }
    if (!keepWhole && last.length > wanted) {
      validation.push(sliceSeries(last, last.length - wanted, last.length));
      train[train.length - 1] = sliceSeries(last, 0, last.length - wanted);
    }
    break;
  }
  return { train, validation: validation.reverse() };
}

function drawTestSet(project: DataProject, all: Series[], share: number): Draw {
  if (all.length < 2) {
    throw new UnrollError(
      'The test set is a share of the sequences, but the data is one sequence. Name the column of sequence ids, or choose a test range.',
    );
  }
  return drawByClass(all, sequenceLabels(project, all) ?? all.map(() => 0), share, 'test');
}

function testElsewhere(project: DataProject, table: Table, testTable?: Table): Series[] {
  const { test, testFile, testColumns } = project.data ?? {};
  if (testFile && !testTable) throw new UnrollError(`The test set is in ${quote(testFile.name)}. Load that file too.`);
  const source = testTable ?? table;
  if (!testTable) {
    const shared = nodesOfType(project, 'output')
      .flatMap((node) => node.columns)
      .find((name) => findColumn(table, lookUp(testColumns, name) ?? name) === findColumn(table, name));
    if (shared !== undefined) {
      throw new UnrollError(`The test set is in other columns, but none stands in for ${quote(shared)}. Choose one.`);
    }
  }
  if (test) checkRange('test', test, source);
  return seriesCutter(project, source, testColumns)(test ?? [0, source.rowCount]);
}

export function splitData(project: DataProject, table: Table, testTable?: Table): Splits {
  const data = project.data ?? {};
  const ranges = rangesIn(table, testTable ? { ...data, test: undefined } : data);
  const cut = seriesCutter(project, table);
  const hasTestSet = testTable !== undefined || testsElsewhere(data) || data.test !== undefined;
  const all = ranges.train.flatMap(cut);
  const drawn = data.testShare && !hasTestSet ? drawTestSet(project, all, data.testShare) : undefined;
  const training = drawn?.left ?? all;
  if (training.length === 0) throw new UnrollError('No rows are left for training. Make the other ranges smaller.');
  const isSequenced = (data.sequenceColumn ?? table.sequenceColumn) !== undefined;
  const keepWhole = isSequenced && (training.length >= MANY_SEQUENCES || scoresLastStep(project));
  const share = trainingSettings({ training: project.training }).validation;
  const labels = keepWhole ? sequenceLabels(project, training) : undefined;
  const holdOutShare = (): Pick<Splits, 'train' | 'validation'> => {
    if (!labels) return holdOut(training, share, keepWhole);
    const { left, taken } = drawByClass(training, labels, share, 'validation');
    return { train: left, validation: taken };
  };
  const fitting = data.validation ? { train: training, validation: ranges.validation.flatMap(cut) } : holdOutShare();
  if (drawn) return { ...fitting, test: drawn.taken };
  const test = testTable || testsElsewhere(data) ? testElsewhere(project, table, testTable) : ranges.test.flatMap(cut);
  return { ...fitting, test };
}
