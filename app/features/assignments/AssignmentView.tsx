// An open assignment, in the lesson panel: the brief, the goals as the model now meets them, and the questions.
import { Ellipsis, List, Send } from 'lucide-react';
import { type ReactElement, useEffect, useId, useMemo, useRef } from 'react';
import { ASSIGNMENT_LIMITS, type OpenQuestion } from '../../../engine/assignments/schema.ts';
import { inWords } from '../../../engine/errors.ts';
import { useProject } from '../../state/project/store.ts';
import { useAutosave } from '../../state/storage/autosave.ts';
import { useProgress } from '../../state/training/store.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Notice } from '../../ui/layout.tsx';
import { Menu, MenuItem } from '../../ui/Menu.tsx';
import { notifyError } from '../../ui/toasts.ts';
import { Header } from '../lessons/Header.tsx';
import lessonStyles from '../lessons/lessons.module.css';
import { Inline, Prose } from '../lessons/Prose.tsx';
import { showLesson } from '../lessons/progress.ts';
import styles from './assignments.module.css';
import { handInAssignment } from './hand-in.tsx';
import { Standing } from './Standing.tsx';
import { findKept, type Kept, loadAssignments, useAssignments } from './shelf.ts';
import { tieOf } from './ties.ts';
import { useJudgement } from './useJudgement.ts';
import { answer, answersTo, examOf, startAfresh, useAnswers, workOn } from './work.ts';

const LOCK_NAMES = { graph: 'the graph', training: 'the training settings' };

export function AssignmentView({ id }: { id: string }): ReactElement {
  const kept = useAssignments(({ all }) => all.find((each) => each.id === id));
  useEffect(() => void loadAssignments().then(() => findKept(id) ?? showLesson()), [id]);
  return kept ? <Sheet kept={kept} /> : <Header title="Assignment" />;
}

function Sheet({ kept }: { kept: Kept }): ReactElement {
  const { title, brief, questions, locked } = kept.assignment;
  const answers = answersTo(kept, useAnswers());
  const hasStarted = useProject(({ opened }) => opened > 0);
  const isAway = useAutosave(({ id }) => tieOf(id)?.assignment !== kept.id);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  const locks = inWords(['the data', ...locked.map((part) => LOCK_NAMES[part])]);
  return (
    <>
      <Header title="Assignment" before={<IconButton icon={List} label="All lessons" onClick={() => showLesson()} />}>
        <Menu trigger={<IconButton icon={Ellipsis} label="Start again" />}>
          <MenuItem onSelect={() => startAfresh(kept).catch(notifyError)}>Start again with a fresh model</MenuItem>
        </Menu>
      </Header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
      <section className={lessonStyles.body} aria-label="Assignment" tabIndex={0}>
        <h3 ref={heading} tabIndex={-1}>
          {title}
        </h3>
        <Prose paragraphs={brief} />
        {!isAway && <LiveStanding kept={kept} />}
        {isAway && hasStarted && (
          <Notice
            tone="warning"
            actions={<Button onClick={() => workOn(kept).catch(notifyError)}>Return to it</Button>}
          >
            The project of this assignment is not the one that is open.
          </Notice>
        )}
        <p className="muted">Your teacher has locked {locks}.</p>
        {questions.map((question, at) => (
          <QuestionBox key={at} question={question} value={answers[at]} onChange={(text) => answer(kept, at, text)} />
        ))}
      </section>
      <div className={lessonStyles.footer}>
        <small className="muted">Your work is kept in this browser.</small>
        <Button
          look="primary"
          icon={Send}
          className={styles.last}
          disabled={isAway}
          onClick={() => handInAssignment(kept)}
        >
          Hand in…
        </Button>
      </div>
    </>
  );
}

function LiveStanding({ kept }: { kept: Kept }): ReactElement {
  const exam = useMemo(() => examOf(kept), [kept]);
  const isRunning = useProgress(({ phase }) => phase === 'running');
  const project = useProject((state) => (isRunning ? undefined : state.project));
  return <Standing {...useJudgement(exam, project)} />;
}

interface QuestionProps {
  question: OpenQuestion;
  value: string;
  onChange(text: string): void;
}

function QuestionBox({ question: { ask, choices }, value, onChange }: QuestionProps): ReactElement {
  const id = useId();
  return (
    <div className={lessonStyles.question}>
      <p id={id}>
        <Inline text={ask} />
      </p>
      {choices ? (
        <div role="radiogroup" aria-labelledby={id}>
          {choices.map((choice) => (
            <label key={choice}>
              <input type="radio" name={id} checked={choice === value} onChange={() => onChange(choice)} />
              <span>
                <Inline text={choice} />
              </span>
            </label>
          ))}
        </div>
      ) : (
        <textarea
          className={styles.box}
          aria-labelledby={id}
          rows={3}
          maxLength={ASSIGNMENT_LIMITS.answer}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </div>
  );
}
