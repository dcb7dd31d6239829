import { Check, FileUp, Trash2 } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { messageOf, plural } from '../../../engine/errors.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { pickFile } from '../../ui/files.ts';
import { HelpButton } from '../../ui/help.tsx';
import { Notice } from '../../ui/layout.tsx';
import { notifyError } from '../../ui/toasts.ts';
import { isClaimed } from '../common/claims.ts';
import { Slot } from '../common/slots.tsx';
import { Header } from './Header.tsx';
import styles from './lessons.module.css';
import { Inline } from './Prose.tsx';
import { begin, progressOf, resume } from './progress.ts';
import { addLessonFile, type Entry, fetchLessons, removeLesson, useShelf } from './shelf.ts';

export function LessonList(): ReactElement {
  const { builtIn = [], own, problem } = useShelf();
  const [refusal, setRefusal] = useState<string>();
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => body.current?.focus(), []);
  const openFile = async (): Promise<void> => {
    const file = await pickFile('.json');
    if (file && !(await isClaimed([file]))) await begin(await addLessonFile(file), 0);
  };
  return (
    <>
      <Header title="Lessons">
        <HelpButton subject="teaching" address="docs/teaching.md" />
      </Header>
      <div ref={body} className={styles.body} tabIndex={-1}>
        <Slot name="assignmentList" props={{}} />
        <p className="muted">A lesson takes about ten minutes. Your own projects stay as they are.</p>
        {problem && (
          <Notice tone="error" actions={<Button onClick={fetchLessons}>Try again</Button>}>
            {problem}
          </Notice>
        )}
        <ol className={styles.list}>
          {[...builtIn, ...own].map((entry, index) => (
            <li key={entry.id}>
              <Card entry={entry} number={index + 1} />
              {progressOf(entry)?.isFinished && <Slot name="handIn" props={{ lesson: entry.id, isIcon: true }} />}
              {own.includes(entry) && (
                <IconButton
                  icon={Trash2}
                  label={`Remove ${entry.lesson.title}`}
                  onClick={() => removeLesson(entry.id)}
                />
              )}
            </li>
          ))}
        </ol>
        <Slot name="assignmentWays" props={{}} />
      </div>
      <div className={styles.footer}>
        {refusal && <Notice tone="error">{refusal}</Notice>}
        <Button icon={FileUp} onClick={() => openFile().catch((error) => setRefusal(messageOf(error)))}>
          Open a lesson file…
        </Button>
      </div>
    </>
  );
}

function Card({ entry, number }: { entry: Entry; number: number }): ReactElement {
  const { title, summary = '', steps } = entry.lesson;
  const progress = progressOf(entry);
  const isAtEnd = progress?.reached === steps.length - 1 && progress.stage === 'passed';
  const underWay = progress
    ? `Continue at step ${progress.reached + 1} of ${steps.length}`
    : plural(steps.length, 'step');
  return (
    <button
      type="button"
      className={styles.card}
      onClick={() => (isAtEnd ? begin(entry, 0) : resume(entry)).catch(notifyError)}
    >
      <b data-finished={progress?.isFinished} aria-hidden>
        {progress?.isFinished ? <Check /> : number}
      </b>
      <strong>{title}</strong>{' '}
      <span>
        <Inline text={summary} />
      </span>{' '}
      <small>{isAtEnd ? 'Finished. Take it again' : underWay}</small>
    </button>
  );
}
