// One step: what it says, the tasks that tick themselves off, its question, its hints, and what to take from it.
import { Circle, CircleCheck, Lightbulb, LocateFixed } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { isDone, targetOf } from '../../../engine/lessons/checks.ts';
import type { Step, Task } from '../../../engine/lessons/schema.ts';
import { foldLesson, useLessonDock } from '../../state/view/lesson-dock.ts';
import { Button } from '../../ui/Button.tsx';
import { BesideDialog } from './BesideDialog.tsx';
import { Highlight } from './Highlight.tsx';
import styles from './lessons.module.css';
import { observe, watchStudio } from './observe.ts';
import { Inline, Prose } from './Prose.tsx';
import type { Progress } from './progress.ts';
import { QuestionForm } from './QuestionForm.tsx';
import { focusTarget } from './targets.ts';

interface StepProps {
  step: Step;
  stage: Progress['stage'];
  /** False while an earlier step is being read again, or another project is open. */
  isLive: boolean;
  onStage(stage: Progress['stage']): void;
  onTry(given: string): void;
}

/** How many tasks are done, counting from the first: a later one means little until those before it hold. */
function countDone(tasks: Task[]): number {
  const now = observe();
  const pending = tasks.findIndex((task) => !isDone(task, now));
  return pending < 0 ? tasks.length : pending;
}

export function StepView({ step, stage, isLive, onStage, onTry }: StepProps): ReactElement {
  const { tasks, question, hints, after } = step;
  const done = useSyncExternalStore(watchStudio, () =>
    stage !== 'tasks' ? tasks.length : isLive ? countDone(tasks) : 0,
  );
  const [hintsShown, showHints] = useState(0);
  const end = useRef<HTMLDivElement>(null);
  const isPassed = stage === 'passed';
  const target = isLive ? targetOf(step, tasks.at(done)) : undefined;
  const hasWork = tasks.length > 0 || question !== undefined;

  useEffect(() => {
    if (isLive && stage === 'tasks' && done === tasks.length) onStage(question ? 'question' : 'passed');
  });
  const hasNews = isLive && (isPassed ? hasWork : stage === 'question' && tasks.length > 0);
  // Each new stage has something to read.
  useEffect(() => foldLesson(false), [stage]);
  const { isFolded } = useLessonDock();
  useEffect(() => {
    if (hasNews || hintsShown > 0) end.current?.scrollIntoView({ block: isPassed ? 'end' : 'nearest' });
  }, [hasNews, isPassed, hintsShown, isFolded]);

  // The question's controls go dead, so the focus moves on to where shortcuts work and Next is one Tab away.
  const pass = (): void => {
    onStage('passed');
    end.current?.focus({ preventScroll: true });
  };

  const instructions = (
    <>
      <Prose paragraphs={step.text} />
      {tasks.length > 0 && <Tasks tasks={tasks} done={done} />}
    </>
  );
  const help = !isPassed && (
    <>
      <div aria-live="polite" className={styles.hints}>
        <Prose paragraphs={hints.slice(0, hintsShown)} />
      </div>
      {hintsShown < hints.length && (
        <Button look="quiet" icon={Lightbulb} onClick={() => showHints(hintsShown + 1)}>
          {hintsShown > 0 ? 'Another hint' : 'Hint'}
        </Button>
      )}
    </>
  );
  return (
    <>
      {instructions}
      {question && stage !== 'tasks' && (
        <QuestionForm question={question} isPassed={isPassed} onTry={onTry} onPass={pass} />
      )}
      <div className={styles.help}>
        {help}
        {target && !isPassed && (
          <Button
            look="quiet"
            icon={LocateFixed}
            title="Go to the control. Press Shift+L to come back."
            onClick={() => focusTarget(target)}
          >
            Show me
          </Button>
        )}
      </div>
      <div ref={end} aria-live="polite" tabIndex={-1}>
        {isPassed && hasWork && (
          <div className={styles.after}>
            <Prose paragraphs={after ?? ['Done.']} />
          </div>
        )}
        <span className="visually-hidden">
          {!isPassed && done > 0 && <Inline text={`Done. Next: ${tasks.at(done)?.label ?? question?.ask ?? ''}`} />}
        </span>
      </div>
      {target && <Highlight key={JSON.stringify(target)} target={target} />}
      {isLive && tasks.some(({ check }) => check === 'equations') && (
        <BesideDialog>
          <h3>{step.title}</h3>
          {instructions}
          <div className={styles.help}>{help}</div>
        </BesideDialog>
      )}
    </>
  );
}

function Tasks({ tasks, done }: { tasks: Task[]; done: number }): ReactElement {
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    if (done > 0) list.current?.children.item(done)?.scrollIntoView({ block: 'nearest' });
  }, [done]);
  return (
    <ol ref={list} className={styles.tasks} aria-label="Tasks">
      {tasks.map(({ label }, index) => (
        <li key={label} data-done={index < done} aria-current={index === done ? 'step' : undefined}>
          {index < done ? <CircleCheck role="img" aria-label="Done:" /> : <Circle aria-hidden />}
          <span>
            <Inline text={label} />
          </span>
        </li>
      ))}
    </ol>
  );
}
