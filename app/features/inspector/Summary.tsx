// Beside the lanes: how good the prediction is, and how the loss got there.
import type { ReactElement } from 'react';
import { range } from '../../../engine/collections.ts';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import type { CurvePoint } from '../../../engine/training/curve.ts';
import { useProgress } from '../../state/training/store.ts';
import { formatCount, formatNumber } from '../../ui/format.ts';
import { errorOf, lossAxisEnd, modeOf, plottableLoss, scopeOf } from '../training/verdict.ts';
import styles from './Summary.module.css';

const MOST_DECADES = 6;

export function Summary({ snapshot }: { snapshot: Snapshot }): ReactElement {
  return (
    <aside className={styles.summary} aria-label="Error and loss" data-summary>
      <dl className={styles.scores}>
        {snapshot.scores.map((score) => {
          const { measure, value } = errorOf(snapshot, score);
          return (
            <div key={`${score.node} ${score.column}`}>
              <dt>
                {modeOf(snapshot)} {measure} of {score.column}
              </dt>
              <dd data-figure="error">{value}</dd>
            </div>
          );
        })}
      </dl>
      <p>
        {snapshot.scores.length > 0 ? scopeOf(snapshot) : 'Nothing measured here to compare with.'}
        {snapshot.intact && ', untouched'}
      </p>
      <LossSketch />
    </aside>
  );
}

function LossSketch(): ReactElement {
  const curve = useProgress((progress) => progress.curve);
  const end = useProgress(lossAxisEnd);
  if (curve.length === 0) {
    return (
      <p className={styles.invitation}>
        Press <b>Train</b> and watch the prediction find the target.
      </p>
    );
  }
  const pointsOf = (key: keyof CurvePoint): [number, number][] =>
    curve.flatMap((point) => {
      const loss = plottableLoss(point[key]);
      return loss === null ? [] : [[point.step / end, Math.log10(loss)]];
    });
  const [training, validation] = [pointsOf('loss'), pointsOf('validationLoss')];
  const logs = [...training, ...validation].map(([, log]) => log);
  const high = Math.max(...logs) + 0.1;
  const low = Math.min(high - 1.2, Math.min(...logs) - 0.15);
  const depth = (log: number): number => (high - log) / (high - low);
  const stride = Math.ceil((high - low) / MOST_DECADES);
  const decades = range(MOST_DECADES)
    .map((index) => Math.floor(high) - index * stride)
    .filter((decade) => decade > low);
  const path = (points: [number, number][]): string =>
    points.map(([x, log]) => `${x.toFixed(4)},${depth(log).toFixed(4)}`).join(' ');
  return (
    <figure className={styles.sketch}>
      <figcaption>
        <strong>Loss</strong>
        <span className={styles.training}>training</span>
        {validation.length > 0 && <span className={styles.validation}>validation</span>}
      </figcaption>
      <p className={styles.losses}>
        {decades.map((decade) => (
          <span key={decade} style={{ top: `${100 * depth(decade)}%` }}>
            {formatNumber(Number(`1e${decade}`), 1)}
          </span>
        ))}
      </p>
      <div className={styles.curves}>
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" role="img" aria-label="Loss against training step">
          <path d={decades.map((decade) => `M0 ${depth(decade)}H1`).join('')} />
          <polyline className={styles.training} points={path(training)} />
          <polyline className={styles.validation} points={path(validation)} />
        </svg>
      </div>
      <p className={styles.steps}>
        <span>0</span>
        <span>step</span>
        <span>{formatCount(end)}</span>
      </p>
    </figure>
  );
}
