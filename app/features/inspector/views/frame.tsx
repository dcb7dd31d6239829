// The two areas that every view fills, and the controls that several have.
import { FileSpreadsheet, Image } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Button } from '../../../ui/Button.tsx';
import { NumberField, SelectField } from '../../../ui/fields.tsx';
import { notifyError } from '../../../ui/toasts.ts';
import { chooseEntry, useUnitIn, type ViewProps } from '../focus.ts';
import { columnsIn, gridOf } from '../grids.ts';
import { useUnit } from '../store.ts';
import styles from './frame.module.css';

interface AreaProps {
  label: string;
  children: ReactNode;
}

export function Main({ label, children }: AreaProps): ReactElement {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
    <section className={styles.main} aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

export function Aside({ label, children }: AreaProps): ReactElement {
  return (
    <aside className={styles.aside} aria-label={label}>
      {children}
    </aside>
  );
}

export function Buttons({ children }: { children: ReactNode }): ReactElement {
  return <div className={styles.buttons}>{children}</div>;
}

export function SaveButtons({ csv, png }: { csv(): void; png(): Promise<void> }): ReactElement {
  return (
    <Buttons>
      <Button icon={FileSpreadsheet} aria-label="Save as CSV" onClick={csv}>
        CSV
      </Button>
      <Button icon={Image} aria-label="Save as PNG" onClick={() => png().catch(notifyError)}>
        PNG
      </Button>
    </Buttons>
  );
}

export function SignalField(props: ViewProps): ReactElement {
  const { recording, choices } = useUnitIn(props);
  const names = choices.map(({ name, node }) => ({ value: name, label: name.slice(node.length + 1) || name }));
  return (
    <SelectField
      label="Signal"
      value={recording.name}
      choices={names}
      onChange={(signal) => useUnit.setState({ signal })}
    />
  );
}

export function UnitField(props: ViewProps): ReactElement {
  const { recording, unit } = useUnitIn(props);
  return (
    <NumberField
      whole
      label={columnsIn(recording) ? 'Entry, row by row' : 'Unit'}
      value={unit + 1}
      min={1}
      max={gridOf(recording).rows}
      onChange={(number) => chooseEntry(recording.name, recording, number - 1)}
    />
  );
}
