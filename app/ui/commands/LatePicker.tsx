// The picker, without its code in the first screen. `lazy` will not do: people type straight after the shortcut, and
// those letters must become the query instead of running more shortcuts.
import { type ReactElement, useEffect, useState } from 'react';
import { create } from 'zustand';
import { notifyError } from '../toasts.ts';
import type { PickerProps } from './Picker.tsx';

const useCode = create<Partial<typeof import('./Picker.tsx')>>(() => ({}));

async function load(): Promise<void> {
  const { Picker } = await import('./Picker.tsx');
  useCode.setState({ Picker });
}

/** The first sign of a user is nearly always early enough. A failure is reported once the picker is really wanted. */
export function preloadPicker(): void {
  for (const type of ['pointerover', 'keydown'])
    addEventListener(type, () => load().catch(() => undefined), { once: true });
}

export function LatePicker(props: PickerProps): ReactElement | undefined {
  const { Picker } = useCode();
  const [typed, setTyped] = useState('');
  const { onClose } = props;
  useEffect(() => {
    if (Picker) return;
    load().catch((error) => {
      notifyError(error);
      onClose();
    });
    const collect = (event: KeyboardEvent): void => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      if (event.key === 'Escape') onClose();
      if (event.key.length === 1) setTyped((before) => before + event.key);
    };
    addEventListener('keydown', collect, { capture: true });
    return () => removeEventListener('keydown', collect, { capture: true });
  }, [Picker, onClose]);
  return Picker && <Picker {...props} typed={typed} />;
}
