import { Check, ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { Button } from '../../ui/Button.tsx';
import { Menu } from '../../ui/Menu.tsx';
import overlays from '../../ui/overlays.module.css';
import styles from './find.module.css';

interface ColumnsFieldProps {
  label: string;
  hint: string;
  value: string[];
  choices: string[];
  onChange(value: string[]): void;
}

/** Several columns, ticked in a menu that stays open. */
export function ColumnsField({ label, hint, value, choices, onChange }: ColumnsFieldProps): ReactElement {
  const shown = value.join(', ') || 'None';
  const trigger = (
    <Button className={styles.columns} aria-label={`${label}: ${shown}`} disabled={choices.length === 0}>
      <span>{shown}</span>
      {value.length > 2 && <small>{value.length}</small>}
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <div className={styles.row} title={hint}>
      <span>{label}</span>
      <Menu trigger={trigger}>
        {choices.map((name) => (
          <DropdownMenu.CheckboxItem
            key={name}
            className={overlays.item}
            checked={value.includes(name)}
            onSelect={(event) => event.preventDefault()}
            onCheckedChange={(isOn) => onChange(isOn ? [...value, name] : value.filter((other) => other !== name))}
          >
            <Check aria-hidden visibility={value.includes(name) ? 'visible' : 'hidden'} />
            {name}
          </DropdownMenu.CheckboxItem>
        ))}
      </Menu>
    </div>
  );
}
