// An open lesson: where the student is in it, the step, and the ways on and back.
import { ArrowLeft, ArrowRight, Check, Ellipsis, List } from 'lucide-react';
import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { useProject } from '../../state/project/store.ts';
import { useAutosave } from '../../state/storage/autosave.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Notice } from '../../ui/layout.tsx';
import { Menu, MenuItem } from '../../ui/Menu.tsx';
import { notifyError } from '../../ui/toasts.ts';
import { Slot } from '../common/slots.tsx';
import { Header } from './Header.tsx';
import styles from './lessons.module.css';
import { begin, type Progress, record, recordTry, redoPart, resume, showLesson, useCourse } from './progress.ts';
import { makeRoom } from './room.ts';
import { StepView } from './StepView.tsx';
import type { Entry } from './shelf.ts';

export function LessonView({ entry, progress }: { entry: Entry; progress: Progress }): ReactElement {
  const { title, steps } = entry.lesson;
  const { reviewing, attempt } = useCourse();
  const [isMoving, setMoving] = useState(false);
  const hasStarted = useProject(({ opened }) => opened > 0);
  const isAway = useAutosave(({ id }) => id !== progress.projectId);
  const index = reviewing ?? progress.reached;
  const stage = reviewing === undefined ? progress.stage : 'passed';
  const isLast = index === steps.length - 1;

  useLayoutEffect(makeRoom, []);

  const move = (action: () => Promise<void>): void => {
    if (isMoving) return;
    setMoving(true);
    action()
      .catch(notifyError)
      .finally(() => setMoving(false));
  };
  const review = (at: number): void => useCourse.setState({ reviewing: at < progress.reached ? at : undefined });
  const next = (): void => {
    if (isLast) showLesson();
    else if (reviewing === undefined) move(() => begin(entry, index + 1));
    else review(index + 1);
  };
  return (
    <>
      <Header title={title} before={<IconButton icon={List} label="All lessons" onClick={() => showLesson()} />}>
        <Slot name="handIn" props={{ lesson: entry.id, isIcon: true }} />
        <Menu trigger={<IconButton icon={Ellipsis} label="Start again" />}>
          <MenuItem onSelect={() => move(() => redoPart(entry, index))}>Redo this part with a fresh model</MenuItem>
          <MenuItem onSelect={() => move(() => begin(entry, 0))}>Restart the lesson</MenuItem>
        </Menu>
      </Header>
      <progress
        className={styles.meter}
        aria-label="Lesson progress"
        max={steps.length}
        value={progress.reached + Number(progress.stage === 'passed')}
      />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
      <section key={`${attempt} ${index}`} className={styles.body} aria-label="Step" data-stage={stage} tabIndex={0}>
        <StepHeading count={`Step ${index + 1} of ${steps.length}`} title={steps[index].title} />
        {isAway && hasStarted && !isMoving && (
          <Notice tone="warning" actions={<Button onClick={() => move(() => resume(entry))}>Return to it</Button>}>
            The project of this lesson is not the one that is open.
          </Notice>
        )}
        <StepView
          step={steps[index]}
          stage={stage}
          isLive={reviewing === undefined && !isAway}
          onStage={(reached) => record(entry, { stage: reached })}
          onTry={(given) => recordTry(entry, index, given)}
        />
        {isLast && stage === 'passed' && <Slot name="handIn" props={{ lesson: entry.id }} />}
      </section>
      <div className={styles.footer}>
        <Button icon={ArrowLeft} disabled={index === 0} onClick={() => review(index - 1)}>
          Back
        </Button>
        <Button look="primary" icon={isLast ? Check : ArrowRight} disabled={stage !== 'passed'} onClick={next}>
          {isLast ? 'Finish' : 'Next'}
        </Button>
      </div>
    </>
  );
}

/** Takes the focus, so that a screen reader reads each new step from its top. */
function StepHeading({ count, title }: { count: string; title: string }): ReactElement {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  return (
    <h3 ref={heading} tabIndex={-1}>
      <small>{count}</small> {title}
    </h3>
  );
}
