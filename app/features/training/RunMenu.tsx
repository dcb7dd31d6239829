import { Check, ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import type { BackendChoice } from '../../../engine/backends/choose.ts';
import type { Pace } from '../../../engine/session/pace.ts';
import { useProgress, useRunOptions } from '../../state/training/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Menu, MenuHeading, MenuSeparator } from '../../ui/Menu.tsx';
import overlays from '../../ui/overlays.module.css';
import styles from './RunBar.module.css';

type Options<Value extends string> = Record<Value, { label: string; aside: string }>;

const BACKENDS: Options<BackendChoice> = {
  auto: { label: 'Automatic', aside: 'whichever is faster' },
  wasm: { label: 'WASM', aside: 'CPU' },
  webgl: { label: 'WebGL', aside: 'GPU' },
  tfjs: { label: 'TF.js', aside: 'slow reference' },
};

const PACES: Options<Pace> = {
  eased: { label: 'Ease in', aside: 'full speed after a second' },
  full: { label: 'Full speed', aside: '' },
  class: { label: 'Classroom', aside: '100 steps/s' },
  slow: { label: 'Slow motion', aside: '10 steps/s' },
};

/** Shows the back end in use, and opens onto the reason for it, the override and the pace. */
export function RunMenu(): ReactElement {
  const { backend: choice, pace } = useRunOptions();
  const name = useProgress(({ backend }) => backend?.name);
  const description = useProgress(({ backend, cores = 1 }) =>
    backend && cores > 1 ? `${backend.description}, on ${cores} cores` : backend?.description,
  );
  const reason = useProgress(({ backend }) => backend?.reason);
  const inUse = name ? BACKENDS[name].label : 'Starting';
  const trigger = (
    <Button
      look="quiet"
      className={styles.backend}
      aria-label={`Runs on ${inUse}, pace: ${PACES[pace].label}`}
      title={reason}
      data-backend={name}
    >
      <span>
        <small>{pace === 'class' || pace === 'slow' ? PACES[pace].label : 'Runs on'}</small>
        {inUse}
      </span>
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <Reason description={description} reason={reason} />
      <Choices
        label="What does the arithmetic"
        options={BACKENDS}
        value={choice}
        onChange={(backend) => useRunOptions.setState({ backend })}
      />
      <Choices
        label="How fast to train"
        options={PACES}
        value={pace}
        onChange={(pace) => useRunOptions.setState({ pace })}
      />
    </Menu>
  );
}

function Reason({ description, reason }: { description?: string; reason?: string }): ReactElement {
  return (
    <DropdownMenu.Label className={styles.reason}>
      <strong>{description}</strong>
      {reason}
    </DropdownMenu.Label>
  );
}

interface ChoicesProps<Value extends string> {
  label: string;
  options: Options<Value>;
  value: Value;
  onChange(value: Value): void;
}

function Choices<Value extends string>({ label, options, value, onChange }: ChoicesProps<Value>): ReactElement {
  return (
    <DropdownMenu.RadioGroup aria-label={label} value={value} onValueChange={(chosen) => onChange(chosen as Value)}>
      <MenuSeparator />
      <MenuHeading>{label}</MenuHeading>
      {(Object.keys(options) as Value[]).map((option) => (
        <DropdownMenu.RadioItem key={option} value={option} className={overlays.item}>
          <Check aria-hidden visibility={option === value ? 'visible' : 'hidden'} />
          {options[option].label}
          <span className={overlays.aside}>{options[option].aside}</span>
        </DropdownMenu.RadioItem>
      ))}
    </DropdownMenu.RadioGroup>
  );
}
