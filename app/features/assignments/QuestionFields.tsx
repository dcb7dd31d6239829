import { ListChecks, PenLine, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { ASSIGNMENT_LIMITS } from '../../../engine/assignments/schema.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import styles from './assignments.module.css';
import { type DraftQuestion, useDraft } from './draft.ts';

export function QuestionFields(): ReactElement {
  const questions = useDraft((draft) => draft.questions);
  const isFull = questions.length >= ASSIGNMENT_LIMITS.questions;
  const replace = (at: number, ...by: DraftQuestion[]): void =>
    useDraft.setState({ questions: questions.toSpliced(at, 1, ...by) });
  const add = (choices?: string): void =>
    replace(questions.length, { key: (questions.at(-1)?.key ?? 0) + 1, ask: '', choices });
  return (
    <section>
      <h3>Questions</h3>
      {questions.map((question, at) => (
        <div key={question.key} className={styles.question}>
          <input
            className={styles.box}
            aria-label={`Question ${at + 1}`}
            placeholder={`Question ${at + 1}`}
            required
            pattern=".*\S.*"
            maxLength={5000}
            value={question.ask}
            onChange={({ target }) => replace(at, { ...question, ask: target.value })}
          />
          <IconButton icon={Trash2} label={`Remove question ${at + 1}`} onClick={() => replace(at)} />
          {question.choices !== undefined && (
            <textarea
              className={styles.box}
              aria-label={`Choices for question ${at + 1}`}
              placeholder="The choices, one to a line"
              rows={3}
              maxLength={5000}
              value={question.choices}
              onChange={({ target }) => replace(at, { ...question, choices: target.value })}
            />
          )}
        </div>
      ))}
      <div className={styles.row}>
        <Button icon={PenLine} disabled={isFull} onClick={() => add()}>
          Add a written question
        </Button>
        <Button icon={ListChecks} disabled={isFull} onClick={() => add('')}>
          Add a multiple choice
        </Button>
      </div>
    </section>
  );
}
