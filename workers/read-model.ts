// Imports a model from files that were dropped or chosen together.
import { messageOf, quote, UnrollError } from '../engine/errors.ts';
import { checkModelSize } from '../engine/import/limits.ts';
import { readModelFile } from '../engine/import/model-file.ts';
import type { Imported, ImportOptions } from '../engine/import/options.ts';

export interface Reading {
  /** Known even when the import fails, since choosing one may be the cure. */
  prefixes?: string[];
  imported?: Imported;
  problem?: string;
  /** The files that the model had no use for. */
  unread?: string[];
}

export async function readModel(files: File[], options: ImportOptions): Promise<Reading> {
  const unread = new Set(files);
  const bytesOf = async (file: File): Promise<Uint8Array> => {
    checkModelSize(file.name, file.size);
    unread.delete(file);
    return new Uint8Array(await file.arrayBuffer());
  };
  const readBeside = (name: string): Promise<Uint8Array> => {
    // A browser numbers a second download, as in "model.weights (1).bin".
    const file = files.find((own) => own.name === name || own.name.replace(/ ?\(\d+\)/, '') === name);
    if (file) return bytesOf(file);
    throw new UnrollError(`The weights are in ${quote(name)}. Choose or drop it together with the JSON file.`);
  };
  const [main] = [/model[^.]*\.json$/i, /\.(pt|pth|ckpt|safetensors|tar)$/i, /\.json$/i, /^/].flatMap((pattern) =>
    files.filter(({ name }) => pattern.test(name)),
  );
  let prefixes: string[] | undefined;
  try {
    const model = await readModelFile(await bytesOf(main), main.name, readBeside);
    prefixes = model.prefixes;
    const imported = model.toProject({ name: main.name.replace(/(\.pth)?\.\w+$/, ''), ...options });
    return { prefixes, imported, unread: [...unread].map(({ name }) => name) };
  } catch (error) {
    return { prefixes, problem: messageOf(error) };
  }
}
