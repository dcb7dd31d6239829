import type { ReactElement } from 'react';
import { useLock } from '../../state/project/lock.ts';
import { select } from '../../state/project/selection.ts';
import { useProgress, useSnapshot } from '../../state/training/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/layout.tsx';
import { LossChart } from './LossChart.tsx';
import { NothingToShow } from './NothingToShow.tsx';
import { PredictionChart } from './PredictionChart.tsx';
import { TrainingFields } from './TrainingFields.tsx';
import styles from './TrainingPanel.module.css';

export function TrainingPanel(): ReactElement {
  const isLocked = useLock(({ fixed }) => fixed.includes('training'));
  return (
    <div className={styles.panel}>
      <div className={styles.column}>
        <Trouble />
        <LossChart />
      </div>
      <div className={styles.column}>
        <Prediction />
      </div>
      <div className={styles.settings}>
        <fieldset className={styles.lockable} disabled={isLocked}>
          <TrainingFields />
        </fieldset>
      </div>
    </div>
  );
}

function Prediction(): ReactElement {
  const snapshot = useSnapshot();
  return snapshot ? <PredictionChart snapshot={snapshot} /> : <NothingToShow />;
}

function Trouble(): ReactElement | undefined {
  const message = useProgress(({ failure }) => failure?.message);
  const node = useProgress(({ failure }) => failure?.node);
  // Without a snapshot, the prediction's place already says why.
  const hasSnapshot = useSnapshot(Boolean);
  const problem = useProgress((progress) => progress.problem);
  if (problem && hasSnapshot) return <Notice tone="warning">{problem}</Notice>;
  if (!message) return undefined;
  return (
    <Notice tone="error" actions={node && <Button onClick={() => select({ nodes: [node] })}>Select the node</Button>}>
      {message}
    </Notice>
  );
}
