import { Circle, CircleCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import { type Judgement, NOT_TRAINED } from '../../../engine/assignments/judge.ts';
import { goalNames, scoredRange } from '../../../engine/assignments/terms.ts';
import { plural } from '../../../engine/errors.ts';
import { formatNumber } from '../../ui/format.ts';
import { Notice } from '../../ui/layout.tsx';
import styles from './assignments.module.css';
import type { Exam } from './examiner.ts';

/** How a model stands against its goals. Without a judgement, it is still being scored. */
export function Standing({ exam, judgement }: { exam?: Exam; judgement?: Judgement }): ReactElement {
  const goals = exam ? goalNames(exam.terms, scoredRange(exam.splits)) : [];
  const unit = exam?.terms.scoring?.measure === 'accuracy' ? '%' : '';
  const { score, scoreName, parameters, faults = [] } = judgement ?? {};
  const figures = [
    score !== undefined && `${scoreName} ${formatNumber(score)}${unit}`,
    faults.includes(NOT_TRAINED) && 'Not trained yet',
    parameters !== undefined && plural(parameters, 'parameter'),
  ];
  const warnings = faults.filter((fault) => fault !== NOT_TRAINED);
  return (
    <div className={styles.standing}>
      {goals.length > 0 && (
        <ul aria-label="Goals">
          {goals.map((goal, at) => (
            <li key={goal} data-met={judgement?.goals[at] === true}>
              {judgement?.goals[at] ? <CircleCheck role="img" aria-label="Met:" /> : <Circle aria-hidden />}
              {goal}
            </li>
          ))}
        </ul>
      )}
      <p aria-live="polite" className="muted" data-standing={judgement ? 'scored' : 'waiting'}>
        {judgement ? figures.filter(Boolean).join(' · ') : 'Waiting for the score…'}
      </p>
      {warnings.length > 0 && <Notice tone="warning">{warnings.join(' ')}</Notice>}
    </div>
  );
}
