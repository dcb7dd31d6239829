// The characters that a text task feeds in.
import type { Snapshot } from '../../../engine/session/snapshot.ts';
import { currentProject } from '../../state/project/store.ts';

export function isText({ ports }: Snapshot): boolean {
  return currentProject().data?.source?.type === 'text' && ports.inputs.some(({ classes }) => classes);
}

export function characterAt({ ports, series }: Snapshot, step: number): string {
  const port = ports.inputs.find(({ classes }) => classes);
  return port?.classes?.[series.columns.get(port.scales[0].column)?.[step] ?? -1] ?? '';
}

const STAND_INS = new Map([
  [' ', '␣'],
  ['\n', '↵'],
  ['\t', '⇥'],
]);

/** A label that can be seen, even if it is white space. */
export function visible(label: string): string {
  return STAND_INS.get(label) ?? label;
}
