// Beside the lanes: how good the prediction is, and how the loss got there.
import type { ReactElement } from 'react';
import type { CurvePoint } from '../../engine/session/curve.ts';
import type { Snapshot } from '../../engine/session/snapshot.ts';
import { useProgress } from '../training/store.ts';
import { errorOf, modeOf, plottableLoss, scopeOf } from '../training/verdict.ts';
import { formatCount, formatNumber } from '../ui/format.ts';
import styles from './Summary.module.css';

export function Summary({ snapshot }: { snapshot: Snapshot }): ReactElement {
  return (
    <aside className={styles.summary} aria-label="Error and loss">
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
      <p>{snapshot.scores.length > 0 ? scopeOf(snapshot) : 'Nothing measured here to compare with.'}</p>
      <LossSketch />
    </aside>
  );
}

function LossSketch(): ReactElement {
  const curve = useProgress((progress) => progress.curve);
  const end = useProgress((progress) => progress.end);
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
  const low = Math.floor(Math.min(...logs));
  const high = Math.max(low + 1, Math.ceil(2 * Math.max(...logs)) / 2);
  const path = (points: [number, number][]): string =>
    points.map(([x, log]) => `${x.toFixed(4)},${((high - log) / (high - low)).toFixed(4)}`).join(' ');
  return (
    <figure className={styles.sketch}>
      <figcaption>
        <strong>Loss</strong>
        <span className={styles.training}>training</span>
        {validation.length > 0 && <span className={styles.validation}>validation</span>}
      </figcaption>
      <p className={styles.losses}>
        <span>{formatNumber(10 ** high, 1)}</span>
        <span>log</span>
        <span>{formatNumber(10 ** low, 1)}</span>
      </p>
      <div className={styles.curves}>
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" role="img" aria-label="Loss against training step">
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
