import { loadProject } from '../../engine/project/load.ts';
import { openProject } from '../project/store.ts';

/** A first visit opens a working example. */
export async function openFirstProject(): Promise<void> {
  const response = await fetch('examples/output-error.json');
  openProject(loadProject(await response.text()));
}
