// Around the list of lessons: the assignments in this browser, and a teacher's two ways in.
import { ClipboardList, Share2, Trash2 } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { quote } from '../../../engine/errors.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { openDialog } from '../../ui/dialogs.tsx';
import { notify, notifyError } from '../../ui/toasts.ts';
import lessonStyles from '../lessons/lessons.module.css';
import styles from './assignments.module.css';
import { COMMANDS } from './commands.ts';
import { type Kept, keep, loadAssignments, removeAssignment, useAssignments } from './shelf.ts';
import { latestProjectOf } from './ties.ts';
import { workOn } from './work.ts';

function giveOut(kept: Kept): void {
  openDialog(async () => {
    const { GiveOutDialog } = await import('./GiveOutDialog.tsx');
    return ({ onClose }) => <GiveOutDialog kept={kept} onClose={onClose} />;
  });
}

async function remove(kept: Kept): Promise<void> {
  await removeAssignment(kept.id);
  notify(`${quote(kept.assignment.title)} was removed. Its projects stay in your list.`, 'info', {
    label: 'Bring it back',
    run: () => void keep(kept),
    waits: true,
  });
}

export function AssignmentList(): ReactElement | undefined {
  const { all } = useAssignments();
  useEffect(() => void loadAssignments(), []);
  if (all.length === 0) return undefined;
  return (
    <section className={styles.shelf} aria-label="Your assignments">
      <h3>Your assignments</h3>
      <ul className={lessonStyles.list}>
        {all.map((kept) => {
          const { id, assignment, isOwn } = kept;
          return (
            <li key={id}>
              <button type="button" className={lessonStyles.card} onClick={() => workOn(kept).catch(notifyError)}>
                <b aria-hidden>
                  <ClipboardList />
                </b>
                <strong>{assignment.title}</strong>{' '}
                <small>{latestProjectOf(id) ? 'Continue' : isOwn ? 'Try it as a student' : 'Begin'}</small>
              </button>
              {isOwn && (
                <IconButton icon={Share2} label={`Give out ${assignment.title}`} onClick={() => giveOut(kept)} />
              )}
              <IconButton
                icon={Trash2}
                label={`Remove ${assignment.title}`}
                onClick={() => remove(kept).catch(notifyError)}
              />
            </li>
          );
        })}
      </ul>
    </section>
  );
}

export function AssignmentWays(): ReactElement {
  return (
    <section className={styles.shelf} aria-label="Assignments">
      <h3>Assignments</h3>
      <p className="muted">To work on one, open its link or drop its file on the window.</p>
      <div className={styles.row}>
        {Object.values(COMMANDS).map(({ label, icon, run }) => (
          <Button key={label} icon={icon} onClick={run}>
            {label}
          </Button>
        ))}
      </div>
    </section>
  );
}
