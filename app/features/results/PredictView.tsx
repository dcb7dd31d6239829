import { Download, FilePlus2, FileUp, Hourglass, WandSparkles } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { Remedy } from '../../../engine/data/data-error.ts';
import { resamplingWarning } from '../../../engine/data/times.ts';
import { isTrained } from '../../../engine/edits/weights.ts';
import { plural, quote } from '../../../engine/errors.ts';
import { neededColumns, predictionCsv, sequenceCsv } from '../../../engine/results/predict-file.ts';
import type { PredictionOutcome } from '../../../workers/results.ts';
import { useLock } from '../../state/project/lock.ts';
import { useProject } from '../../state/project/store.ts';
import { type NewFile, useNewFile } from '../../state/results/store.ts';
import { useProgress } from '../../state/training/store.ts';
import { Button } from '../../ui/Button.tsx';
import type { Choice } from '../../ui/fields.tsx';
import { download } from '../../ui/files.ts';
import { Empty, Notice } from '../../ui/layout.tsx';
import { startProjectFrom } from '../data/actions.ts';
import { stemOf } from '../data/files.ts';
import { DATE_CHOICES, DECIMAL_CHOICES, GAP_CHOICES, TIME_CHOICES } from '../data/remedies.ts';
import { FilePredictionChart } from './FilePredictionChart.tsx';
import { pickFileToPredict, remedyNewFile, rereadNewFile, settingsFor, startPrediction } from './prediction.ts';
import styles from './results.module.css';

export function PredictView(): ReactElement {
  const newFile = useNewFile();
  const project = useProject((state) => state.project);
  const canPredict = useProject(({ project, analysis }) => isTrained(project, analysis));
  if (!canPredict) {
    return (
      <Empty icon={WandSparkles} title="Train the model first">
        A trained model can be used here on a new file, which needs only the inputs.
      </Empty>
    );
  }
  if (newFile) return <Prediction newFile={newFile} />;
  return (
    <Empty icon={WandSparkles} title="Use the model on a new file">
      The file needs {neededColumns(project).map(quote).join(', ')}. You can also drop it anywhere, or paste it.
      <Button look="primary" icon={FileUp} onClick={pickFileToPredict}>
        Open a file to predict
      </Button>
    </Empty>
  );
}

/** Follows the model, except in the middle of a run. */
function useOutcome(newFile: NewFile): PredictionOutcome {
  const isRunning = useProgress(({ phase }) => phase === 'running');
  const weights = useProject(({ project }) => (isRunning ? undefined : project.weights));
  const settings = useProject(({ graphKey, project }) => JSON.stringify([graphKey, project.training, project.scaling]));
  const [done, setDone] = useState<{ newFile: NewFile; outcome: PredictionOutcome }>();
  useEffect(() => startPrediction(newFile, (outcome) => setDone({ newFile, outcome })), [newFile, weights, settings]);
  return done?.newFile === newFile ? done.outcome : {};
}

function Prediction({ newFile }: { newFile: NewFile }): ReactElement {
  const { file, table } = newFile;
  const { prediction, problem, remedy } = useOutcome(newFile);
  const project = useProject((state) => state.project);
  const settings = settingsFor(project, newFile);
  const suspect = table.file?.suspectCodes?.at(0);
  const declare = (code: number): unknown =>
    rereadNewFile(newFile, { missingCodes: [...(newFile.reading?.missingCodes ?? []), code] });
  const { locked } = useLock();
  const save = (): void =>
    prediction && download(`${stemOf(file.name)} predictions.csv`, predictionCsv(table, prediction), 'text/csv');
  const saveBySequence = (): void =>
    prediction && download(`${stemOf(file.name)} by sequence.csv`, sequenceCsv(table, prediction), 'text/csv');
  const remarks = [
    prediction && !prediction.sequence && resamplingWarning(table, settings),
    settings.gaps === 'interpolate' && 'Any blank inputs are interpolated.',
    prediction?.missed &&
      `No prediction for ${plural(prediction.missed, 'row')}: an input is blank, or the run diverges.`,
    ...(table.file?.notes ?? []).filter((note) => note !== suspect?.warning),
    "The scores beside this plot are of the project's own data, not of this file.",
  ].filter(Boolean);
  return (
    <>
      <div className={styles.fields}>
        <Button look="primary" icon={Download} disabled={!prediction} onClick={save}>
          Download predictions
        </Button>
        {prediction?.sequence && prediction.columns.some(({ lastOnly }) => lastOnly) && (
          <Button icon={Download} onClick={saveBySequence}>
            One line per sequence
          </Button>
        )}
        <Button icon={FileUp} onClick={pickFileToPredict}>
          Open another file
        </Button>
        {!locked && (
          <Button icon={FilePlus2} onClick={() => startProjectFrom(newFile)}>
            Start a new project from it
          </Button>
        )}
      </div>
      {problem && (
        <Notice tone="warning" actions={remedy && remedyButtons(remedy, newFile)}>
          {problem}
        </Notice>
      )}
      {suspect && (
        <Notice
          tone="warning"
          actions={<Button onClick={() => declare(suspect.code)}>Read {suspect.code} as blank</Button>}
        >
          {suspect.warning}
        </Notice>
      )}
      {prediction?.readsAnswer && (
        <Notice tone="warning">This model reads the targets that it is asked for, so this is no prediction.</Notice>
      )}
      {!problem && !prediction && <Empty icon={Hourglass} title="Predicting…" />}
      {prediction && <FilePredictionChart table={table} prediction={prediction} />}
      {prediction && <p className={styles.note}>{remarks.join(' ')}</p>}
    </>
  );
}

function remedyButtons(remedy: Remedy, newFile: NewFile): ReactElement[] | undefined {
  const each = <Value extends string>(choices: Choice<Value>[], apply: (value: Value) => unknown): ReactElement[] =>
    choices.map(({ value, label }) => (
      <Button key={value} onClick={() => apply(value)}>
        {label}
      </Button>
    ));
  const buttons: Partial<Record<Remedy, ReactElement[]>> = {
    gaps: each(GAP_CHOICES, (gaps) => remedyNewFile({ gaps })),
    textAsGaps: each(GAP_CHOICES, (gaps) => remedyNewFile({ gaps, textAsGaps: true })),
    unevenTimes: each(TIME_CHOICES, (unevenTimes) => remedyNewFile({ unevenTimes })),
    decimal: each(DECIMAL_CHOICES, (decimal) => rereadNewFile(newFile, { decimal })),
    dateOrder: each(DATE_CHOICES, (dateOrder) => rereadNewFile(newFile, { dateOrder })),
  };
  return buttons[remedy];
}
