// The choice of what to run the model on, which the inspector and the training panel share.
import type { ReactElement } from 'react';
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import { LONGEST_STRETCH, type RangeName } from '../../../engine/session/stretch.ts';
import { useData } from '../../state/data/store.ts';
import { useStretch } from '../../state/training/store.ts';
import { NumberField, SelectField } from '../../ui/fields.tsx';
import { formatCount } from '../../ui/format.ts';
import { ModeField } from './ModeField.tsx';
import { RANGE_LABELS } from './verdict.ts';

const LENGTHS = [30, 100, 300, 1000, 3000, LONGEST_STRETCH];

export function StretchFields({ snapshot }: { snapshot: Snapshot }): ReactElement {
  const { range, sequence, sequences, from, available, series } = snapshot;
  const splits = useData((data) => data.splits);
  const oneStep = useStretch((view) => view.oneStep);
  const most = Math.min(available, LONGEST_STRETCH);
  const lengths = [...new Set([...LENGTHS.filter((length) => length < most), series.length, most])];
  return (
    <>
      {snapshot.feedback !== 'answer' && snapshot.feedback !== 'none' && (
        <ModeField
          label="Prediction"
          oneStep={oneStep}
          onChange={(chosen) => useStretch.setState({ oneStep: chosen })}
        />
      )}
      <SelectField
        inline
        label="Range"
        value={range}
        onChange={(chosen) => useStretch.setState({ range: chosen, sequence: 0, from: 0 })}
        choices={(Object.keys(RANGE_LABELS) as RangeName[]).map((value) => ({
          value,
          label: RANGE_LABELS[value],
          disabled: !splits?.[value].length,
        }))}
      />
      {sequences > 1 && (
        <NumberField
          inline
          whole
          label="Sequence"
          hint={`From 1 to ${formatCount(sequences)}`}
          value={sequence + 1}
          min={1}
          max={sequences}
          onChange={(chosen) => useStretch.setState({ sequence: chosen - 1 })}
        />
      )}
      <SelectField
        inline
        label="Show"
        value={String(series.length)}
        onChange={(length) => useStretch.setState({ length: Number(length) })}
        choices={lengths
          .sort((a, b) => a - b)
          .map((length) => ({
            value: String(length),
            label: `${length === available ? 'All ' : ''}${formatCount(length)} steps`,
          }))}
      />
      {available > series.length && (
        <NumberField
          inline
          whole
          label="From"
          hint={`The first timestep shown, of ${formatCount(available)}. The model starts there from its default state.`}
          value={from}
          min={0}
          max={available - series.length}
          onChange={(chosen) => useStretch.setState({ from: chosen })}
        />
      )}
    </>
  );
}
