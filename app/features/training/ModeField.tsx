import type { ReactElement } from 'react';
import { Segmented } from '../../ui/fields.tsx';

interface ModeFieldProps {
  label: string;
  oneStep: boolean | undefined;
  onChange(oneStep: boolean): void;
}

/** The choice between looking at a free run and at one-step predictions. */
export function ModeField({ label, oneStep, onChange }: ModeFieldProps): ReactElement {
  return (
    <Segmented
      label={label}
      hint="A free run feeds back the model's own output; one step feeds back the measured one"
      value={oneStep ? 'one-step' : 'free'}
      onChange={(mode) => onChange(mode === 'one-step')}
      choices={[
        { value: 'free', label: 'Free run' },
        { value: 'one-step', label: 'One step' },
      ]}
    />
  );
}
