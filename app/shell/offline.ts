// Installs the service worker that keeps the app usable offline, and offers each update without forcing it.
import { useAutosave } from '../state/storage/autosave.ts';
import { storeEverything } from '../state/storage/projects.ts';
import { notify, notifyError } from '../ui/toasts.ts';

const CHECKED_EVERY_MS = 60 * 60 * 1000;

let isUpdating = false;

async function saveAndUpdate(registration: ServiceWorkerRegistration): Promise<void> {
  await storeEverything();
  if (useAutosave.getState().failed.length > 0) {
    notify('Unroll was not updated, because your work could not be saved. Download it first.', 'warning');
    return;
  }
  isUpdating = true;
  // Another tab may have let the new version in already.
  if (registration.waiting) registration.waiting.postMessage({ type: 'SKIP_WAITING' });
  else location.reload();
}

function offerUpdate(registration: ServiceWorkerRegistration): void {
  const run = (): unknown => saveAndUpdate(registration).catch(notifyError);
  notify('A new version of Unroll is ready.', 'info', { label: 'Save and update', run, waits: true });
}

export async function workOffline(): Promise<void> {
  const { serviceWorker } = navigator;
  // Private windows and plain HTTP have no service workers. The app then simply needs its connection.
  const registration = await serviceWorker?.register('sw.js').catch(() => undefined);
  if (!registration) return;

  const offerIfWaiting = (): unknown => registration.waiting && registration.active && offerUpdate(registration);
  const watchInstalling = (): void => registration.installing?.addEventListener('statechange', offerIfWaiting);
  registration.addEventListener('updatefound', watchInstalling);
  watchInstalling();
  offerIfWaiting();

  let wasControlled = serviceWorker.controller !== null;
  serviceWorker.addEventListener('controllerchange', () => {
    if (isUpdating) location.reload();
    else if (wasControlled) offerUpdate(registration);
    wasControlled = true;
  });
  setInterval(() => registration.update().catch(() => undefined), CHECKED_EVERY_MS);
}
