// The teacher's table of hand-ins.
import { ClipboardCheck, Download, FilePlus2 } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { type Headings, marksCsv, type Row, rowsOf, workKey, worksOf } from '../../../engine/assignments/marks.ts';
import type { HandIn } from '../../../engine/assignments/schema.ts';
import { plural, quote } from '../../../engine/errors.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { type DialogProps, openDialog } from '../../ui/dialogs.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { download, pickFiles } from '../../ui/files.ts';
import { Empty, Notice } from '../../ui/layout.tsx';
import { dismiss, notify, notifyError, useToasts } from '../../ui/toasts.ts';
import common from './assignments.module.css';
import { MarksTable } from './MarksTable.tsx';
import { addFiles, clearPile, openModel, pickWork, rescore, useMarking, workOf } from './marking.ts';
import styles from './marks.module.css';

const WAY_BACK = 'Back to the marks';
const NO_HEADINGS: Headings = { score: 'Score', goals: [], questions: [] };

/** A drop that holds JSON has been taken already. Any other would be loaded as data, behind the table. */
function takeOtherDrop(event: DragEvent): void {
  if (event.defaultPrevented) return;
  event.preventDefault();
  event.stopPropagation();
  addFiles([...(event.dataTransfer?.files ?? [])]).catch(notifyError);
}

function whileShown(): () => void {
  for (const toast of useToasts.getState()) if (toast.action?.label === WAY_BACK) dismiss(toast);
  useMarking.setState({ isShown: true });
  // The missing copy of an assignment or a lesson may have been opened since.
  rescore().catch(notifyError);
  addEventListener('drop', takeOtherDrop, { capture: true });
  return () => {
    removeEventListener('drop', takeOtherDrop, { capture: true });
    useMarking.setState({ isShown: false });
  };
}

function summary(rows: Row[], { goals }: Headings): string {
  const counted = rows.filter(({ status }) => status === 'counted');
  const passed = counted.filter(({ judgement }) => goals.every((_, at) => judgement?.goals[at])).length;
  const met = goals.length > 0 ? `, of which ${passed} met every goal` : '';
  const others = rows.length - counted.length;
  return `${plural(counted.length, 'hand-in')}${met}.${others > 0 ? ` ${plural(others, 'other file')} at the end.` : ''}`;
}

export function MarksDialog({ onClose }: DialogProps): ReactElement {
  useEffect(whileShown, []);
  const marking = useMarking();
  const { papers, judgements, jobs } = marking;
  const [works, work] = [worksOf(papers), workOf(marking)];
  const original = work && marking.original?.key === workKey(work) ? marking.original : undefined;
  const headings = original?.headings ?? NO_HEADINGS;
  const rows = rowsOf(papers, work, judgements);
  const isBusy = jobs > 0;

  const add = async (): Promise<unknown> => addFiles(await pickFiles('.json,.zip'));
  const open = async (handIn: HandIn): Promise<void> => {
    if (!original) return;
    await openModel(handIn, original);
    onClose();
    const message = `This is the model of ${quote(handIn.student)}, on your data. Your own projects are as they were.`;
    notify(message, 'info', { label: WAY_BACK, run: () => openDialog(async () => MarksDialog), waits: true });
  };
  const save = (): void => download(`${original?.title} - marks.csv`, marksCsv(rows, headings), 'text/csv');
  const footer = (
    <>
      <Button className={common.first} disabled={isBusy || papers.length === 0} onClick={clearPile}>
        Clear
      </Button>
      <Button icon={FilePlus2} onClick={() => add().catch(notifyError)}>
        Add files…
      </Button>
      <Button look="primary" icon={Download} disabled={isBusy || !original} onClick={save}>
        Save as CSV
      </Button>
    </>
  );
  return (
    <Dialog
      title={original ? `Marks: ${original.title}` : 'Marks'}
      help="docs/assignments.md#marking"
      width={papers.length > 0 ? 82 : 40}
      onClose={onClose}
      footer={footer}
    >
      <div className={styles.marks} data-marking={isBusy ? 'busy' : 'done'}>
        {papers.length === 0 ? (
          <Empty icon={ClipboardCheck} title={isBusy ? 'Reading the files…' : 'Drop the hand-ins here, all at once'}>
            They can be from an assignment or a lesson, loose or in a zip archive. Nothing leaves this computer.
          </Empty>
        ) : (
          <>
            <div className={styles.top}>
              <p role="status">{isBusy ? `Scoring… ${judgements.size} done.` : summary(rows, headings)}</p>
              <small className={styles.sideways}>Scroll sideways for the notes and answers.</small>
              {work && works.length > 1 && (
                <SelectField
                  inline
                  label="Marking"
                  value={workKey(work)}
                  choices={works.map((each) => ({ value: workKey(each), label: labelOf(each, works) }))}
                  onChange={(key) => pickWork(key).catch(notifyError)}
                />
              )}
            </div>
            {work && !original && !isBusy && (
              <Notice tone="warning">
                This browser has no copy of {quote(work.title)}, so nothing is scored yet.{' '}
                {work.kind === 'lesson'
                  ? 'Open your own lesson file under Lessons, and come back here.'
                  : 'Drop your own file of the assignment here, not one from a student.'}
              </Notice>
            )}
            {original?.isDoubtful && (
              <Notice tone="warning">
                This is not the version of {quote(original.title)} that was set in this browser. If a student sent its
                file, its data and goals may have been changed.
              </Notice>
            )}
            <MarksTable rows={rows} headings={headings} onOpen={(handIn) => open(handIn).catch(notifyError)} />
          </>
        )}
        <p className={styles.limits}>
          <strong>What this proves.</strong> Each model is scored afresh on {original?.source ?? 'your own copy'}, so
          the score is truly that model's. <strong>What it does not.</strong> It cannot tell who did the work, or how
          the weights were found: students have the test data too, and could train on it. Names and answers are as
          typed. The same settings and seed give the same weights without any copying.
        </p>
      </div>
    </Dialog>
  );
}

function labelOf({ title, id }: HandIn['for'], works: HandIn['for'][]): string {
  return works.filter((work) => work.title === title).length > 1 ? `${title} (${id})` : title;
}
