import { Play, RotateCw, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Table } from '../../../engine/data/table.ts';
import { LIMITS } from '../../../engine/limits.ts';
import { LONGEST_HORIZON } from '../../../engine/results/forecast.ts';
import type { Effort, TaskName } from '../../../engine/search/problem.ts';
import { Button } from '../../ui/Button.tsx';
import { type Choice, SelectField, TextField } from '../../ui/fields.tsx';
import { choose, startSearch, stopSearch } from './actions.ts';
import { ColumnsField } from './ColumnsField.tsx';
import styles from './find.module.css';
import { useFind } from './store.ts';

const TASKS: Choice<TaskName>[] = [
  { value: 'simulate', label: 'Simulate' },
  { value: 'forecast', label: 'Forecast' },
  { value: 'classify', label: 'Classify' },
];

const EFFORTS: Choice<Effort>[] = [
  { value: 'quick', label: 'Quick' },
  { value: 'normal', label: 'Normal' },
  { value: 'thorough', label: 'Thorough' },
];

const STEPS = {
  warmup: { label: 'Warm-up', hint: 'Measured outputs that the model gets before it runs free', min: 0, max: 1e6 },
  season: { label: 'Season', hint: 'Steps after which the pattern repeats; 1 for none', min: 1, max: LIMITS.delay },
  horizon: { label: 'Horizon', hint: 'How many steps the forecast should reach', min: 1, max: LONGEST_HORIZON },
};

/** A number of steps. While the box is empty the search guesses it, and the guess is shown in grey. */
function StepsField({ name }: { name: keyof typeof STEPS }): ReactElement {
  const { label, hint, min, max } = STEPS[name];
  const chosen = useFind(({ choices }) => choices[name]);
  const guessed = useFind(({ setup }) => setup?.settings?.[name]);
  const isAllowed = (value: number): boolean => Number.isInteger(value) && value >= min && value <= max;
  return (
    <TextField
      label={label}
      hint={hint}
      inputMode="numeric"
      value={String(chosen ?? '')}
      placeholder={guessed === undefined ? 'Guessed' : `${guessed} (guessed)`}
      check={(text) =>
        text.trim() === '' || isAllowed(Number(text)) ? undefined : `Enter a whole number from ${min} to ${max}.`
      }
      onChange={(text) => choose({ [name]: text.trim() === '' ? undefined : Number(text) })}
    />
  );
}

function StartButton(): ReactElement {
  const phase = useFind(({ search }) => search?.phase);
  const isRefused = useFind(({ setup }) => setup?.refusal !== undefined);
  const isChanged = useFind(({ search, choices }) => JSON.stringify(search?.choices) !== JSON.stringify(choices));
  const isRunning = phase === 'running';
  return (
    <Button
      look={isChanged && !isRunning ? 'primary' : 'outlined'}
      icon={isRunning ? Square : phase ? RotateCw : Play}
      className={styles.start}
      title={isRunning ? 'Ends the search with the best model so far' : undefined}
      disabled={isRefused && !isRunning}
      onClick={isRunning ? stopSearch : startSearch}
    >
      {isRunning ? 'Stop' : phase ? 'Search again' : 'Start the search'}
    </Button>
  );
}

export function SetupFields({ table }: { table: Table }): ReactElement {
  const choices = useFind((state) => state.choices);
  const settings = useFind(({ setup }) => setup?.settings);
  const { task, targets = [], inputs = [], effort = 'normal' } = { ...settings, ...choices };
  const { timeColumn, sequenceColumn } = settings?.data ?? {};
  const names = table.columns
    .filter(({ name, kind }) => kind !== 'date' && name !== timeColumn && name !== sequenceColumn)
    .map(({ name }) => name);
  const unknown = task ? [] : [{ value: '' as const, label: 'Guessing…', disabled: true }];
  return (
    <section className={styles.setup} aria-label="Search settings">
      <SelectField<TaskName | ''>
        label="Task"
        hint="Simulate a system from its inputs, forecast a series from its past, or label whole sequences"
        value={task ?? ''}
        choices={[...unknown, ...TASKS]}
        // Inputs mean something else in each task, so they are guessed again.
        onChange={(chosen) =>
          choose({
            task: chosen || undefined,
            inputs: undefined,
            warmup: undefined,
            season: undefined,
            horizon: undefined,
          })
        }
      />
      <ColumnsField
        label="Predict"
        hint="The columns that the model should give"
        value={targets}
        choices={names}
        onChange={(chosen) => choose({ targets: task === 'classify' ? chosen.slice(-1) : chosen })}
      />
      <ColumnsField
        label={task === 'forecast' ? 'Known ahead' : 'From'}
        hint={task === 'forecast' ? 'Columns whose future values you know' : 'The columns that the model reads'}
        value={inputs.filter((name) => !targets.includes(name))}
        choices={names.filter((name) => !targets.includes(name))}
        onChange={(chosen) => choose({ inputs: chosen })}
      />
      {task === 'simulate' && <StepsField name="warmup" />}
      {task === 'forecast' && <StepsField name="season" />}
      {task === 'forecast' && <StepsField name="horizon" />}
      <SelectField
        label="Effort"
        hint="More effort tries more models and trains them for longer"
        value={effort}
        choices={EFFORTS}
        onChange={(chosen) => choose({ effort: chosen })}
      />
      <StartButton />
    </section>
  );
}
