// Knows another tool's model among dropped files, and opens the import dialog for it.
import { createElement } from 'react';
import { type DialogProps, openDialog } from '../../ui/dialogs.tsx';

export interface Dropped {
  files: File[];
  /** Runs once the model is open. */
  afterwards?(): Promise<void>;
}

export function holdsWeights({ name }: File): boolean {
  return /\.(pt|pth|pth\.tar|ckpt|safetensors|bin|h5|keras)$|-shard\d+of\d+$/i.test(name);
}

/** Whether a JSON file is a TensorFlow.js model or a state_dict, and not a project. */
export async function describesModel(file: File): Promise<boolean> {
  // Dropping zero bytes lets the search work on UTF-16 too.
  const text = (await file.text()).replaceAll('\0', '');
  return !/"format"\s*:\s*"unroll"/.test(text) && /"modelTopology"|weight_(ih|hh)/.test(text);
}

export function importDropped(dropped: Dropped): void {
  openDialog(async () => {
    const { ImportDialog } = await import('./ImportDialog.tsx');
    return (props: DialogProps) => createElement(ImportDialog, { ...props, dropped });
  });
}
