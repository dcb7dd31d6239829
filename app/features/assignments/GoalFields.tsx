import type { ReactElement } from 'react';
import { ASSIGNMENT_LIMITS, type Scoring } from '../../../engine/assignments/schema.ts';
import { MEASURE_NAMES, measuresFor, targetColumns, usualScoring } from '../../../engine/assignments/terms.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { SelectField } from '../../ui/fields.tsx';
import styles from './assignments.module.css';
import { useDraft } from './draft.ts';

const PREDICTIONS = [
  { value: 'free', label: 'Free run' },
  { value: 'one-step', label: 'One step ahead' },
] as const;

export function GoalFields({ project, scoring }: { project: Project; scoring: Scoring }): ReactElement {
  const { score, parameters } = useDraft();
  const { column, measure, prediction } = scoring;
  const [columns, measures] = [targetColumns(project), measuresFor(project, column)];
  const change = (changes?: Partial<Scoring>): void => useDraft.setState({ scoring: { ...scoring, ...changes } });
  return (
    <>
      {columns.length > 1 && (
        <SelectField
          label="Scored column"
          value={column}
          choices={columns}
          onChange={(picked) => change({ ...usualScoring(project, picked), prediction })}
        />
      )}
      {measures.length > 1 && (
        <SelectField
          label="Measure"
          value={measure}
          choices={measures}
          onChange={(picked) => change({ measure: picked })}
        />
      )}
      <SelectField
        label="Prediction"
        hint="One step ahead, a model with feedback is given the measured past of its target"
        value={prediction}
        choices={PREDICTIONS}
        onChange={(picked) => change({ prediction: picked })}
      />
      <label className={styles.beside}>
        {measure === 'accuracy' ? 'Accuracy at least (%)' : `Error (${MEASURE_NAMES[measure]}) under`}
        <input
          type="number"
          step="any"
          min={0}
          placeholder="No goal"
          value={score}
          onChange={({ target }) => useDraft.setState({ score: target.value })}
        />
      </label>
      <label className={styles.beside}>
        Parameters at most
        <input
          type="number"
          min={0}
          max={ASSIGNMENT_LIMITS.weights}
          placeholder="No limit"
          value={parameters}
          onChange={({ target }) => useDraft.setState({ parameters: target.value })}
        />
      </label>
    </>
  );
}
