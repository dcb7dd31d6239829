import { type ComponentType, lazy, type ReactElement } from 'react';
import { create } from 'zustand';
import { Guard } from './Guard.tsx';

export interface DialogProps {
  onClose(): void;
}

const useOpenDialog = create<{ Shown?: ComponentType<DialogProps> }>(() => ({}));

/** Shows a dialog, downloading its code only now: `openDialog(async () => (await import('./X.tsx')).X)`. */
export function openDialog(load: () => Promise<ComponentType<DialogProps>>): void {
  useOpenDialog.setState({ Shown: lazy(async () => ({ default: await load() })) });
}

export function DialogHost(): ReactElement | undefined {
  const { Shown } = useOpenDialog();
  // A dialog may open another before it closes, and must not close that one.
  const onClose = (): void => useOpenDialog.setState((now) => (now.Shown === Shown ? { Shown: undefined } : now));
  return (
    Shown && (
      <Guard name="The dialog">
        <Shown onClose={onClose} />
      </Guard>
    )
  );
}
