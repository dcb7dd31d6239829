import type { ReactElement } from 'react';
import { groupBy } from '../../../../engine/collections.ts';
import { type Channel, channelsIn } from '../../../../engine/inspect/dynamics/channels.ts';
import { NumberField, SelectField } from '../../../ui/fields.tsx';
import { useDynamics } from '../store.ts';
import type { PartProps } from './parts.tsx';

/** Shows the held input in the data's units, and lets each column be changed. What is fed back cannot be held. */
export function HeldFields({ snapshot, system, input }: PartProps & { input: Float64Array }): ReactElement | undefined {
  const { held, typed } = useDynamics();
  const channels = channelsIn(snapshot.ports.inputs).map((channel, at) => ({ ...channel, value: input[at] }));
  const columns = groupBy(
    channels.filter(({ column }) => !system.fedBack.includes(column)),
    ({ column }) => column,
  );
  if (columns.size === 0) return undefined;
  const type = (column: string, value: number | string): void =>
    useDynamics.setState({ typed: new Map(typed).set(column, value) });
  return (
    <>
      <SelectField
        label="Hold input"
        hint="The typical input is each column's median over the steps shown. You can also type a value below."
        value={typed.size > 0 ? 'typed' : held}
        choices={[
          { value: 'typical', label: 'Typical' },
          { value: 'cursor', label: 'At cursor' },
          { value: 'typed', label: 'As typed', disabled: true },
        ]}
        onChange={(chosen) => chosen !== 'typed' && useDynamics.setState({ held: chosen, typed: new Map() })}
      />
      {[...columns].map(([column, units]) =>
        units[0].className === undefined ? (
          <NumberField
            key={column}
            label={column}
            value={inDataUnits(units[0], units[0].value)}
            onChange={(value) => type(column, value)}
          />
        ) : (
          <SelectField
            key={column}
            label={column}
            value={units.find(({ value }) => value === 1)?.className ?? ''}
            choices={units.map(({ className = '' }) => className)}
            onChange={(name) => type(column, name)}
          />
        ),
      )}
    </>
  );
}

/** Rounded to what float32 kept of it, so that a 0 in the data comes back as 0. */
function inDataUnits({ mean, deviation }: Channel, value: number): number {
  const decimals = Math.min(100, Math.max(0, 4 - Math.floor(Math.log10(deviation))));
  return Number((mean + deviation * value).toFixed(decimals)) + 0;
}
