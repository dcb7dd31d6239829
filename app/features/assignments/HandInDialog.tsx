import { Download } from 'lucide-react';
import { type ReactElement, useId, useState } from 'react';
import { saveWithProject } from '../../../engine/assignments/files.ts';
import { ASSIGNMENT_LIMITS, HAND_IN_FORMAT, HAND_IN_VERSION, type HandIn } from '../../../engine/assignments/schema.ts';
import { plural } from '../../../engine/errors.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { download } from '../../ui/files.ts';
import { Notice } from '../../ui/layout.tsx';
import { readPreference, writePreference } from '../../ui/preferences.ts';
import { notify } from '../../ui/toasts.ts';
import styles from './assignments.module.css';
import type { Exam } from './examiner.ts';
import { Standing } from './Standing.tsx';
import { useJudgement } from './useJudgement.ts';

interface HandInProps extends DialogProps {
  work: Pick<HandIn, 'for' | 'answers' | 'progress' | 'project'>;
  exam: Promise<Exam>;
}

export function HandInDialog({ work, exam: pending, onClose }: HandInProps): ReactElement {
  const form = useId();
  const [student, setStudent] = useState(() => readPreference('student') ?? '');
  const { exam, judgement } = useJudgement(pending, work.project);
  const blank = work.answers.filter((answer) => answer.trim() === '').length;

  const save = (): void => {
    const name = student.trim();
    const heading = { format: HAND_IN_FORMAT, version: HAND_IN_VERSION, student: name } as const;
    const text = saveWithProject({ ...heading, ...work, statedScore: judgement?.score });
    writePreference('student', name);
    download(`${name.slice(0, 60)} - ${work.for.title.slice(0, 60)}.hand-in.json`, text, 'application/json');
    if (text.length > ASSIGNMENT_LIMITS.handInFile)
      notify('This hand-in is too large to mark. Use a smaller model.', 'warning');
    else notify('The hand-in is in your downloads. Now send that file to your teacher.', 'success');
    onClose();
  };
  const footer = (
    <Button look="primary" icon={Download} type="submit" form={form}>
      Save the hand-in
    </Button>
  );
  return (
    <Dialog
      title="Hand in"
      help="docs/assignments.md#working-and-handing-in"
      width={28}
      onClose={onClose}
      footer={footer}
    >
      <form
        id={form}
        className={styles.form}
        onSubmit={(event) => {
          event.preventDefault();
          save();
        }}
      >
        <label className={styles.stacked}>
          Your name
          <input
            data-autofocus
            required
            pattern=".*\S.*"
            maxLength={200}
            autoComplete="name"
            value={student}
            onChange={({ target }) => setStudent(target.value)}
          />
        </label>
        <Standing exam={exam} judgement={judgement} />
        {blank > 0 && <Notice tone="warning">You have left {plural(blank, 'question')} unanswered.</Notice>}
        <p className="muted">
          The file holds your name, your model and {work.progress ? 'every answer that you tried' : 'your answers'}.
          Nothing is uploaded, so send it to your teacher yourself. Your model is scored again on your teacher's
          computer.
        </p>
      </form>
    </Dialog>
  );
}
