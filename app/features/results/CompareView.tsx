import { Play, Scale, Square, X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { CATALOGUE } from '../../../engine/cells/catalogue/index.ts';
import { median, sum } from '../../../engine/collections.ts';
import { plural } from '../../../engine/errors.ts';
import { nodesOfType } from '../../../engine/project/schema.ts';
import { useData } from '../../state/data/store.ts';
import { useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField, SelectField } from '../../ui/fields.tsx';
import { formatCount, formatNumber } from '../../ui/format.ts';
import { Empty, Notice } from '../../ui/layout.tsx';
import { notifyError } from '../../ui/toasts.ts';
import {
  adopt,
  cancelComparison,
  cellsToCompare,
  compareCells,
  type Entry,
  ranked,
  standingOf,
  useComparison,
} from './comparison.ts';
import { cellName, validationError } from './models.ts';
import { NoCell } from './NoCell.tsx';
import styles from './results.module.css';

const MOST_SEEDS = 20;

const OUT_OF_DATE = {
  stale: 'This ranking is out of date: the graph, data or settings have changed. Adopt now changes only the cell.',
  orphaned: 'This ranking is out of date: the node that it is about is gone. Start a new comparison.',
};

export function CompareView(): ReactElement {
  const project = useProject((state) => state.project);
  const splits = useData((data) => data.splits);
  const comparison = useComparison();
  const { seeds, entries, isRunning } = comparison;
  const standing = standingOf(project, comparison);
  const [chosen, choose] = useState<string>();
  const nodes = nodesOfType(project, 'cell').map(({ id }) => id);
  const node = nodes.find((id) => id === chosen) ?? nodes.at(0);
  if (node === undefined) return <NoCell />;
  const cells = cellsToCompare(project, node, comparison);
  const canRank = Boolean(splits?.validation.length);
  const setCells = (wanted: string[]): void => useComparison.setState({ cells: wanted });
  const others = [...new Set([...Object.keys(project.cells ?? {}), ...CATALOGUE.keys()])]
    .filter((cell) => !cells.includes(cell))
    .map((cell) => ({ value: cell, label: cellName(cell, project) }))
    .sort((a, b) => a.label.localeCompare(b.label));
  return (
    <>
      <div className={styles.fields}>
        {isRunning ? (
          <Button icon={Square} onClick={cancelComparison}>
            Cancel comparison
          </Button>
        ) : (
          <Button
            look="primary"
            icon={Play}
            disabled={!canRank || cells.length === 0}
            onClick={() => splits && compareCells(node, splits).catch(notifyError)}
          >
            Start comparison
          </Button>
        )}
        <NumberField
          inline
          whole
          label="Seeds"
          hint="Each cell is trained this many times, from different starting weights"
          value={seeds}
          min={1}
          max={MOST_SEEDS}
          onChange={(count) => useComparison.setState({ seeds: count })}
        />
        {nodes.length > 1 && <SelectField inline label="In place of" value={node} choices={nodes} onChange={choose} />}
        <span className={styles.adder}>
          <SelectField
            inline
            label="Add a cell"
            value=""
            choices={[{ value: '', label: 'Choose…', disabled: true }, ...others]}
            onChange={(cell) => setCells([...cells, cell])}
          />
        </span>
        {cells.map((cell) => (
          <Button
            key={cell}
            look="quiet"
            className={styles.chip}
            aria-label={`Remove ${cellName(cell, project)}`}
            onClick={() => setCells(cells.filter((other) => other !== cell))}
          >
            {cellName(cell, project)}
            <X aria-hidden />
          </Button>
        ))}
      </div>
      {entries.length > 0 && standing !== 'current' && <Notice tone="warning">{OUT_OF_DATE[standing]}</Notice>}
      {entries.length > 0 ? (
        <Ranking entries={ranked(entries)} isRunning={isRunning} />
      ) : (
        <Empty icon={Scale} title={canRank ? 'Which cell suits this data?' : 'Cells are ranked on a validation range'}>
          {canRank
            ? `Trains the graph ${plural(cells.length * seeds, 'time')} from scratch, with the present training settings.`
            : 'Raise Validation in the training settings, or choose a range in the Data panel.'}
        </Empty>
      )}
    </>
  );
}

function Ranking({ entries, isRunning }: { entries: Entry[]; isRunning: boolean }): ReactElement {
  const project = useProject((state) => state.project);
  const { measure } = validationError(entries[0].best?.project ?? project, undefined);
  return (
    <div className={styles.scroll}>
      <table className={styles.table} aria-label="Cell ranking" aria-busy={isRunning}>
        <thead>
          <tr>
            <th scope="col">Cell</th>
            <th scope="col">Validation {measure}, median</th>
            <th scope="col">Best seed</th>
            <th scope="col">Parameters</th>
            <th scope="col">Time a seed</th>
            <th scope="col">Seeds done</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {entries.map((entry, place) => (
            <RankingRow key={entry.cell} entry={entry} place={place} isRunning={isRunning} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

function RankingRow({ entry, place, isRunning }: { entry: Entry; place: number; isRunning: boolean }): ReactElement {
  const { name, parameters = 0, progress, losses, seconds, best, reason } = entry;
  const comparison = useComparison();
  const hasNode = useProject(({ project }) => standingOf(project, comparison) !== 'orphaned');
  if (!best && reason) {
    return (
      <tr>
        <th scope="row">{name}</th>
        <td colSpan={6} className={styles.reason}>
          {reason}
        </td>
      </tr>
    );
  }
  const errorAt = (loss: number | undefined): string => (best ? validationError(best.project, loss).value : '–');
  const isWinner = place === 0 && best !== undefined && !isRunning;
  return (
    <tr data-leads={isWinner}>
      <th scope="row">{best ? `${place + 1}. ${name}` : name}</th>
      <td>{errorAt(median(losses))}</td>
      <td>{errorAt(best?.validationLoss)}</td>
      <td>{formatCount(parameters)}</td>
      <td>{best ? `${formatNumber(median(seconds), 2)} s` : '–'}</td>
      <td title={reason}>
        {isRunning && <progress aria-label={`Progress of ${name}`} value={sum(progress)} max={progress.length} />}
        {losses.length} of {progress.length}
        {reason && ', some failed'}
      </td>
      <td>
        <Button
          look={isWinner ? 'primary' : 'outlined'}
          disabled={!best || !hasNode}
          aria-label={`Adopt ${name}`}
          onClick={() => best && adopt(entry, best)}
        >
          Adopt
        </Button>
      </td>
    </tr>
  );
}
