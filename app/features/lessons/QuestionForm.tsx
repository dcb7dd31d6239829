import { type ReactElement, useId, useState } from 'react';
import { judgeChoice, judgeNumber, type Verdict } from '../../../engine/lessons/checks.ts';
import type { Question } from '../../../engine/lessons/schema.ts';
import { Button } from '../../ui/Button.tsx';
import styles from './lessons.module.css';
import { observe } from './observe.ts';
import { Inline } from './Prose.tsx';

interface QuestionProps {
  question: Question;
  isPassed: boolean;
  onTry(given: string): void;
  onPass(): void;
}

export function QuestionForm({ question, isPassed, onTry, onPass }: QuestionProps): ReactElement {
  const { ask, choices } = question;
  const id = useId();
  const [typed, setTyped] = useState('');
  const [chosen, choose] = useState(isPassed ? (choices?.findIndex(({ right }) => right) ?? -1) : -1);
  const [verdict, setVerdict] = useState<Verdict>();
  const submit = (): void => {
    const unanswered = { isRight: false, reply: 'Choose one first.' };
    const now = !choices
      ? judgeNumber(question, typed, observe())
      : chosen < 0
        ? unanswered
        : judgeChoice(question, chosen);
    const given = choices ? choices[chosen]?.text : typed.trim();
    if (given && !isPassed) onTry(given);
    setVerdict(now);
    if (now.isRight) onPass();
  };
  const isPrediction = choices?.every(({ right }) => !right);
  const button = !isPassed && <Button type="submit">{isPrediction ? 'That is my guess' : 'Check'}</Button>;
  return (
    <form
      className={styles.question}
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      <p id={id}>
        <Inline text={ask} />
      </p>
      {choices ? (
        <>
          <div role="radiogroup" aria-labelledby={id}>
            {choices.map(({ text }, index) => (
              <label key={text} hidden={isPassed && index !== chosen}>
                <input
                  type="radio"
                  name={id}
                  checked={index === chosen}
                  disabled={isPassed}
                  onChange={() => choose(index)}
                />
                <span>
                  <Inline text={text} />
                </span>
              </label>
            ))}
          </div>
          {button}
        </>
      ) : (
        (!isPassed || typed !== '') && (
          <div className={styles.answer}>
            <input
              aria-labelledby={id}
              aria-invalid={verdict?.isRight === false}
              autoComplete="off"
              readOnly={isPassed}
              value={typed}
              onChange={({ target }) => setTyped(target.value)}
            />
            {button}
          </div>
        )
      )}
      <p aria-live="polite" className={styles.reply} data-right={verdict?.isRight}>
        {verdict?.reply && <Inline text={verdict.reply} />}
      </p>
    </form>
  );
}
