// The form that turns the open project into an assignment.
import { ArrowRight } from 'lucide-react';
import { type ReactElement, useId, useMemo, useState } from 'react';
import { saveWithProject } from '../../../engine/assignments/files.ts';
import type { Scoring } from '../../../engine/assignments/schema.ts';
import { measuresFor, scoredRange, usualScoring, withTestSet } from '../../../engine/assignments/terms.ts';
import type { Splits } from '../../../engine/data/series.ts';
import { splitData } from '../../../engine/data/split.ts';
import { TEST_SHARE } from '../../../engine/edits/ranges.ts';
import { messageOf } from '../../../engine/errors.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { useData } from '../../state/data/store.ts';
import { nameOf } from '../../state/project/read.ts';
import { currentProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { CheckField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/layout.tsx';
import styles from './assignments.module.css';
import { assignmentOf, type Draft, useDraft } from './draft.ts';
import { GiveOutDialog } from './GiveOutDialog.tsx';
import { GoalFields } from './GoalFields.tsx';
import { QuestionFields } from './QuestionFields.tsx';
import { Standing } from './Standing.tsx';
import { type Kept, keep, keptOf } from './shelf.ts';
import { useJudgement } from './useJudgement.ts';

const TITLE = 'Set an assignment';

interface Start {
  project: Project;
  splits: Splits;
  isTestSetNew: boolean;
}

/** The project as students will get it. Undefined while it has no data. */
function startOf(open: Project, { table, testTable, splits }: ReturnType<typeof useData.getState>): Start | undefined {
  if (!table || !splits) return undefined;
  try {
    const project = withTestSet(open, table);
    return { project, splits: splitData(project, table, testTable), isTestSetNew: project !== open };
  } catch {
    return { project: open, splits, isTestSetNew: false };
  }
}

export function SetDialog({ onClose }: DialogProps): ReactElement {
  const [project] = useState(currentProject);
  const data = useData();
  const start = useMemo(() => startOf(project, data), [project, data]);
  const usual = useMemo(() => usualScoring(project), [project]);
  const chosen = useDraft((draft) => draft.scoring);
  const scoring = chosen && measuresFor(project, chosen.column).includes(chosen.measure) ? chosen : usual;
  const [made, setMade] = useState<Kept>();
  if (made) return <GiveOutDialog kept={made} onBack={() => setMade(undefined)} onClose={onClose} />;
  if (start && scoring) return <SetForm start={start} scoring={scoring} onMade={setMade} onClose={onClose} />;
  return (
    <Dialog title={TITLE} onClose={onClose}>
      <Notice tone="info">
        An assignment is made from the open project, which needs data and an output node with a target. {data.problem}
      </Notice>
    </Dialog>
  );
}

interface FormProps extends DialogProps {
  start: Start;
  scoring: Scoring;
  onMade(kept: Kept): void;
}

function SetForm({ start, scoring, onMade, onClose }: FormProps): ReactElement {
  const { project, splits } = start;
  const form = useId();
  const draft = useDraft();
  const title = draft.title ?? nameOf(project);
  const [refusal, setRefusal] = useState<string>();
  const exam = useMemo(
    () => ({ terms: { project, scoring, goals: {}, locked: [] }, splits }),
    [project, scoring, splits],
  );
  const pending = useMemo(() => Promise.resolve(exam), [exam]);
  const make = async (): Promise<void> => {
    const assignment = assignmentOf({ ...draft, title, scoring }, exam, useData.getState().files);
    // Through its file, so that the copy here is the very one that students will read.
    onMade(await keep(keptOf(saveWithProject(assignment), true)));
  };
  const lock = (part: Draft['locked'][number], label: string): ReactElement => (
    <CheckField
      label={label}
      value={draft.locked.includes(part)}
      onChange={(isOn) =>
        useDraft.setState({ locked: isOn ? [...draft.locked, part] : draft.locked.filter((each) => each !== part) })
      }
    />
  );
  const footer = (
    <>
      {refusal && <Notice tone="error">{refusal}</Notice>}
      <Button look="primary" icon={ArrowRight} type="submit" form={form}>
        Make the assignment
      </Button>
    </>
  );
  return (
    <Dialog title={TITLE} width={54} help="docs/assignments.md#setting-an-assignment" onClose={onClose} footer={footer}>
      <form
        id={form}
        className={styles.halves}
        onSubmit={(event) => {
          event.preventDefault();
          make().catch((error) => setRefusal(messageOf(error)));
        }}
      >
        <div className={styles.form}>
          <label className={styles.stacked}>
            Title
            <input
              data-autofocus
              required
              pattern=".*\S.*"
              maxLength={200}
              value={title}
              onChange={({ target }) => useDraft.setState({ title: target.value })}
            />
          </label>
          <label className={styles.stacked}>
            Brief
            <textarea
              rows={5}
              maxLength={5000}
              placeholder="What should students do? Leave an empty line between paragraphs."
              value={draft.brief}
              onChange={({ target }) => useDraft.setState({ brief: target.value })}
            />
          </label>
          <QuestionFields />
        </div>
        <div className={styles.form}>
          <section>
            <h3>Goals</h3>
            <GoalFields project={project} scoring={scoring} />
            <p className="muted">{describeTestSet(start)}</p>
          </section>
          <section>
            <h3>Your own model</h3>
            <Standing {...useJudgement(pending, project)} />
            {project.weights && (
              <CheckField
                label="Give students its trained weights"
                value={draft.hasWeights}
                onChange={(hasWeights) => useDraft.setState({ hasWeights })}
              />
            )}
          </section>
          <section>
            <h3>Locks</h3>
            {lock('graph', 'Lock the graph')}
            {lock('training', 'Lock the training settings')}
            <p className="muted">
              Students start from your graph. The data, its ranges and its columns are always fixed.
            </p>
          </section>
        </div>
      </form>
    </Dialog>
  );
}

function describeTestSet({ project, splits, isTestSetNew }: Start): string {
  if (scoredRange(splits) !== 'test') {
    return 'This project has no test set, so models are scored on data that training sees. Choose one in the Data panel.';
  }
  if (!isTestSetNew) return "Models are scored on the project's test set. Students can see it too.";
  const share = `${100 * TEST_SHARE}%`;
  const part = project.data?.testShare ? `${share} of the sequences` : `the last ${share} of the rows`;
  return `This project has no test set, so the assignment sets aside ${part}, which your own model may have trained on.`;
}
