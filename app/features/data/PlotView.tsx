import { RotateCcw, ZoomIn, ZoomOut } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { lookUp, sum } from '../../../engine/collections.ts';
import { dataNodes } from '../../../engine/data/node-columns.ts';
import { PARTS, testsElsewhere } from '../../../engine/data/ranges.ts';
import { type Column, findColumn, type Table } from '../../../engine/data/table.ts';
import { defaultTestSet } from '../../../engine/edits/data.ts';
import { type Band, bandsOf, PART_LABELS, snapToSequence, withRange } from '../../../engine/edits/ranges.ts';
import { trainingSettings } from '../../../engine/graph/training-settings.ts';
import type { DataSettings, RowRange } from '../../../engine/project/data-settings.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { useData } from '../../state/data/store.ts';
import { useProject } from '../../state/project/store.ts';
import { IconButton } from '../../ui/Button.tsx';
import { classes } from '../../ui/classes.ts';
import { NumberField } from '../../ui/fields.tsx';
import { changeData } from './actions.ts';
import { ColumnPlot } from './ColumnPlot.tsx';
import styles from './data.module.css';

const MOST_PLOTS = 12;
/** With more plots than this the last are out of sight, so the targets come first. */
const PLOTS_IN_SIGHT = 3;
const SEQUENCES_SHOWN = 5;
const FEWEST_ROWS_SHOWN = 10;

/** The nodes' columns with what they are for, or the first few of the table while there are none. */
function plotted(project: Project, table: Table, standIns?: Record<string, string>): [Column, string][] {
  const roles = new Map<Column, Set<string>>();
  for (const { type, columns } of dataNodes(project)) {
    for (const name of columns) {
      const column = findColumn(table, lookUp(standIns, name) ?? name);
      if (column) roles.set(column, new Set(roles.get(column)).add(type === 'input' ? 'input' : 'target'));
    }
  }
  const shown = [...roles];
  if (shown.length > PLOTS_IN_SIGHT) shown.sort(([, a], [, b]) => Number(b.has('target')) - Number(a.has('target')));
  if (shown.length > 0) return shown.slice(0, MOST_PLOTS).map(([column, role]) => [column, [...role].join(' and ')]);
  return table.columns
    .filter(({ kind }) => kind === 'number')
    .slice(0, 4)
    .map((column) => [column, 'not used']);
}

/** A thousand generated sequences side by side are a blur, so their plot opens on the first few. */
function firstView(table: Table): RowRange {
  const end = table.sequenceColumn && findColumn(table, table.sequenceColumn)?.values.indexOf(SEQUENCES_SHOWN);
  return [0, end && end > 0 ? end : table.rowCount];
}

function RangeFields({
  band: { part, range },
  rowCount,
  onChange,
}: {
  band: Band;
  rowCount: number;
  onChange(band: Band): void;
}): ReactElement {
  const [from, to] = range;
  const label = PART_LABELS[part];
  // Typing one end past the other carries that one along, so the two can be entered in either order.
  const setFrom = (row: number): void =>
    onChange({ part, range: [row, row < to ? to : Math.min(rowCount, row + to - from)] });
  const setTo = (row: number): void =>
    onChange({ part, range: [row > from ? from : Math.max(0, row - (to - from)), row] });
  return (
    <fieldset className={classes(styles.range, styles[part])} aria-label={`${label} rows`}>
      <NumberField
        inline
        whole
        label={label}
        hint="The first row, counted from 0"
        min={0}
        max={rowCount - 1}
        value={from}
        onChange={setFrom}
      />
      <NumberField
        inline
        whole
        label="to"
        hint="The row after the last"
        min={1}
        max={rowCount}
        value={to}
        onChange={setTo}
      />
    </fieldset>
  );
}

/** With `ofTestSet`, the table is the other file or columns that the test set comes from. */
export function PlotView({ table, ofTestSet }: { table: Table; ofTestSet: boolean }): ReactElement {
  const project = useProject((state) => state.project);
  const splits = useData((state) => state.splits);
  const [dragged, setDragged] = useState<Band>();
  const [zoomed, setZoomed] = useState<{ table: Table; view: RowRange }>();
  const { data = {} } = project;
  const { rowCount } = table;
  const view: RowRange = zoomed?.table === table ? zoomed.view : firstView(table);
  const sequenceColumn = data.sequenceColumn ?? table.sequenceColumn;

  const bandsFor = (settings: DataSettings): Band[] => {
    if (ofTestSet) return [{ part: 'test', range: settings.test ?? [0, rowCount] }];
    const share = (rows: number): number => Math.round(rows * trainingSettings(project).validation);
    const actual = settings === data && splits && sum(splits.validation.map(({ length }) => length));
    return bandsOf(settings, rowCount, (rows) => actual || share(rows));
  };
  const saved = bandsFor(data);
  const bands = dragged ? bandsFor(withRange(data, saved, dragged)) : saved;
  const setRange = (band: Band): void => changeData(withRange(data, saved, band));
  const drop = (): void => {
    if (dragged) setRange(dragged);
    setDragged(undefined);
  };
  const reset = (): void => {
    const testSet = testsElsewhere(data)
      ? {}
      : defaultTestSet(project, table, data.sequenceColumn ?? table.sequenceColumn);
    changeData({ train: undefined, validation: undefined, test: undefined, testShare: undefined, ...testSet });
  };
  const zoom = (factor: number, at = 0.5): void => {
    const shown = view[1] - view[0];
    const span = Math.min(rowCount, Math.max(FEWEST_ROWS_SHOWN, Math.round(shown * factor)));
    const from = Math.max(0, Math.min(rowCount - span, Math.round(view[0] + at * (shown - span))));
    setZoomed({ table, view: [from, from + span] });
  };

  return (
    <>
      <div className={styles.plots}>
        {plotted(project, table, ofTestSet ? data.testColumns : undefined).map(([column, role], index, all) => (
          <ColumnPlot
            key={column.name}
            isFirst={index === 0}
            isLast={index === all.length - 1}
            {...{ column, role, bands, view, rowCount }}
            snap={(row) => snapToSequence(table, sequenceColumn, row)}
            onDrag={setDragged}
            onDrop={drop}
            onZoom={zoom}
          />
        ))}
      </div>
      <div className={styles.ranges}>
        {PARTS.flatMap((part) => bands.find((band) => band.part === part) ?? []).map((band) => (
          <RangeFields key={band.part} band={band} rowCount={rowCount} onChange={setRange} />
        ))}
        <IconButton icon={RotateCcw} label="Reset the ranges" onClick={reset} />
      </div>
      <div className={styles.tools}>
        {view[1] - view[0] < rowCount && (
          <input
            type="range"
            aria-label="First row shown"
            max={rowCount - (view[1] - view[0])}
            value={view[0]}
            onChange={({ target }) =>
              setZoomed({ table, view: [target.valueAsNumber, target.valueAsNumber + view[1] - view[0]] })
            }
          />
        )}
        <IconButton icon={ZoomIn} label="Zoom in on the rows" onClick={() => zoom(0.25)} />
        <IconButton
          icon={ZoomOut}
          label="Zoom out of the rows"
          disabled={view[1] - view[0] === rowCount}
          onClick={() => zoom(4)}
        />
      </div>
    </>
  );
}
