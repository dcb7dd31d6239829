// How any part of the app asks for the manual. The help feature shows it.
import { CircleHelp } from 'lucide-react';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { IconButton } from './Button.tsx';

/** `address` is a page and perhaps a section, such as `docs/inspector.md#probing`. */
export const useHelp = create<{ isOpen: boolean; address?: string }>(() => ({ isOpen: false }));

/** Without an address, the manual opens where the reader left it. */
export function showHelp(address?: string): void {
  useHelp.setState({ isOpen: true, address });
}

interface HelpButtonProps {
  /** What it explains, such as "the Data panel". */
  subject: string;
  /** A function is asked at the click, for a place that depends on what is showing. */
  address: string | (() => string);
}

export function HelpButton({ subject, address }: HelpButtonProps): ReactElement {
  const show = (): void => showHelp(typeof address === 'string' ? address : address());
  return <IconButton icon={CircleHelp} label={`Help with ${subject}`} onClick={show} />;
}
