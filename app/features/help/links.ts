// Every place in the manual has a link, `#help=docs/inspector.md#probing`, for a new tab or a handout.
import { showHelp } from '../../ui/help.tsx';

const PREFIX = '#help=';

export function linkTo(address: string): string {
  return PREFIX + address;
}

export function addressIn(link: string): string | undefined {
  return link.startsWith(PREFIX) ? link.slice(PREFIX.length) : undefined;
}

function openHelpLink(): void {
  const address = addressIn(location.hash);
  if (address === undefined) return;
  history.replaceState(history.state, '', location.pathname + location.search);
  showHelp(address);
}

export function followHelpLinks(): void {
  addEventListener('hashchange', openHelpLink);
  openHelpLink();
}
