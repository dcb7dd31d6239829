import { Check, ListOrdered, Trophy } from 'lucide-react';
import type { ReactElement } from 'react';
import { findColumn, type Table } from '../../../engine/data/table.ts';
import type { Candidate } from '../../../engine/search/strategy.ts';
import { useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { formatCount, formatNumber } from '../../ui/format.ts';
import { Empty } from '../../ui/layout.tsx';
import { notifyError } from '../../ui/toasts.ts';
import { adopt, candidateWith, leaderboardOf } from './adopt.ts';
import styles from './find.module.css';
import { useFind } from './store.ts';

/** The bars reach to this many times the best baseline's error, so that one wild model does not flatten the rest. */
const BAR_REACH = 1.5;

interface RowProps {
  candidate: Candidate;
  /** The error of a full bar. */
  longest: number;
  isWinner: boolean;
  isAdopted: boolean;
  /** Whether it is the best baseline. */
  isYardstick: boolean;
}

function Row({ candidate, longest, isWinner, isAdopted, isYardstick }: RowProps): ReactElement {
  const { name, description, kind, error, parameters, project } = candidate;
  return (
    <tr data-kind={kind} data-wins={isWinner} data-yardstick={isYardstick}>
      <th scope="row" title={description}>
        {isWinner && <Trophy role="img" aria-label="Winner" />}
        {name} {kind === 'baseline' && <span className={styles.tag}>baseline</span>}
      </th>
      <td>
        <span className={styles.error}>
          {formatNumber(error)}
          <span className={styles.bar}>
            <span style={{ width: `${100 * Math.min(1, error / longest || 0)}%` }} />
          </span>
        </span>
      </td>
      <td>{formatCount(parameters)}</td>
      <td>
        {isAdopted && (
          <span className={styles.adopted}>
            <Check aria-hidden /> On the canvas
          </span>
        )}
        {!isAdopted && project && (
          <Button look="quiet" aria-label={`Adopt ${name}`} onClick={() => adopt(candidate).catch(notifyError)}>
            Adopt
          </Button>
        )}
      </td>
    </tr>
  );
}

export function Leaderboard({ table }: { table: Table }): ReactElement {
  const search = useFind((state) => state.search);
  const ranking = leaderboardOf(search);
  const { found, progress, settings, phase } = search ?? {};
  const winners = found?.isUseful ? [found.winner] : [];
  const adopted = useProject(({ project }) => candidateWith(project.weights, [...winners, ...ranking]));
  if (ranking.length === 0) {
    return (
      <Empty icon={ListOrdered} title={phase === 'running' ? 'The first models are on their way' : 'No models yet'}>
        They are ranked on rows that are held back from fitting. The test set is never looked at.
      </Empty>
    );
  }
  const baseline = ranking.find(({ kind }) => kind === 'baseline');
  const longest = Math.min(ranking[ranking.length - 1].error, BAR_REACH * (baseline?.error || Number.MAX_VALUE));
  const measure = found?.measure ?? progress?.measure;
  const unit = measure === 'RMSE' && settings?.targets.length === 1 && findColumn(table, settings.targets[0])?.unit;
  return (
    <div className={styles.board}>
      <table aria-label="Leaderboard" aria-busy={phase === 'running'}>
        <thead>
          <tr>
            <th scope="col">Model</th>
            <th scope="col" title="The error on rows that were held back from fitting. Lower is better.">
              Validation {measure} {unit && `(${unit})`}
            </th>
            <th scope="col" title="How many numbers the model has learned">
              Parameters
            </th>
            <td />
          </tr>
        </thead>
        <tbody>
          {ranking.map((candidate) => (
            <Row
              key={candidate.id}
              candidate={candidate}
              longest={longest}
              isWinner={candidate.id === winners.at(0)?.id}
              isAdopted={candidate.id === adopted?.id}
              isYardstick={candidate === baseline}
            />
          ))}
        </tbody>
      </table>
      {baseline && (
        <p className={styles.explanation}>
          The best baseline is {baseline.name}. {baseline.description}
        </p>
      )}
    </div>
  );
}
