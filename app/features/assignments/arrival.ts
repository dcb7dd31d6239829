// How assignments and hand-ins reach the app: in the address, dropped, or opened. The rest is downloaded only then.
import { messageOf } from '../../../engine/errors.ts';
import { notify } from '../../ui/toasts.ts';
import { linkInAddress } from './address.ts';

const JSON_FILE = /\.json$/i;

/** Returns whether the address held an assignment that could be opened. */
export async function openAssignmentLink(): Promise<boolean> {
  const text = linkInAddress();
  if (text === null) return false;
  try {
    await (await import('./intake.ts')).takeLink(text);
    return true;
  } catch (error) {
    notify(`The assignment was not opened. ${messageOf(error)}`, 'error');
    return false;
  } finally {
    history.replaceState(history.state, '', location.pathname + location.search);
  }
}

export async function claimFiles(files: File[]): Promise<boolean> {
  return files.some(({ name }) => JSON_FILE.test(name)) && (await import('./intake.ts')).takeFiles(files);
}
