import { lazy, type ReactElement } from 'react';
import { Guard } from '../../ui/Guard.tsx';
import { useHelp } from '../../ui/help.tsx';

const HelpDialog = lazy(async () => ({ default: (await import('./HelpDialog.tsx')).HelpDialog }));

/** Help has a host of its own, so that it opens over another dialog and leaves what was typed there alone. */
export function HelpHost(): ReactElement | undefined {
  const { isOpen, address } = useHelp();
  if (!isOpen) return undefined;
  return (
    <Guard name="Help">
      <HelpDialog key={address} address={address} onClose={() => useHelp.setState({ isOpen: false })} />
    </Guard>
  );
}
