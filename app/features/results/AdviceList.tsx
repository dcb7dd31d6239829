import { Lightbulb } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { Advice } from '../../../engine/advice/advise.ts';
import { type Change, withChange } from '../../../engine/advice/changes.ts';
import { useLock } from '../../state/project/lock.ts';
import type { Judged } from '../../state/results/store.ts';
import { replaceModel, train, withoutLearning } from '../../state/training/controls.ts';
import { Button } from '../../ui/Button.tsx';
import { notify, notifyError } from '../../ui/toasts.ts';
import { Slot } from '../common/slots.tsx';
import styles from './results.module.css';
import { Judge } from './worker.ts';

/** Training starts afresh, since the old weights hold the fault that the change is meant to mend. */
async function follow(change: Change): Promise<void> {
  await replaceModel((project) => withChange(withoutLearning(project), change));
  notify('The model is changed, and ready to train. Undo brings back the one you had.', 'success', {
    label: 'Train it',
    run: () => void train(),
  });
}

/** It is worked out in a worker of its own, so that no forecast or download has to wait for it. */
function useAdvice(judged: Judged): Advice[] | undefined {
  const [answer, setAnswer] = useState<{ of: Judged; advice: Advice[] }>();
  useEffect(() => {
    const judge = new Judge(judged.splits);
    const stop = (): void => judge.stop('The advice is no longer wanted.');
    judge
      .ask((worker) => worker.advice(judged.project))
      .then((advice) => setAnswer({ of: judged, advice }))
      // The scores stand without it.
      .then(stop, stop);
    return stop;
  }, [judged]);
  return answer?.of === judged ? answer.advice : undefined;
}

interface AdviceListProps {
  judged: Judged;
  column: string;
  /** Whether the model fails to beat the baselines, so that a search is worth offering. */
  isBeaten: boolean;
}

export function AdviceList({ judged, column, isBeaten }: AdviceListProps): ReactElement {
  const { locked } = useLock();
  const advice = useAdvice(judged)?.filter((each) => each.column === column);
  return (
    <>
      {advice?.map(({ kind, title, text, change }) => (
        <section key={kind} className={styles.advice} aria-label={title}>
          <Lightbulb aria-hidden />
          <p>
            <strong>{title}.</strong> {text}
          </p>
          <div className={styles.fields}>
            {change && !locked && <Button onClick={() => follow(change).catch(notifyError)}>{change.label}</Button>}
            {isBeaten && kind === advice[0].kind && <Slot name="findModel" props={{}} />}
          </div>
        </section>
      ))}
      {advice?.length === 0 && isBeaten && (
        <div className={styles.fields}>
          <p className={styles.note}>Its errors point to no single cause.</p>
          <Slot name="findModel" props={{}} />
        </div>
      )}
    </>
  );
}
