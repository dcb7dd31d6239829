// Generates exports and reads imports away from the page.
import { expose } from 'comlink';
import { strToU8, zipSync } from 'fflate';
import { cCost } from '../engine/export/c/folder.ts';
import { type ExportFormat, type ExportOptions, exportProject } from '../engine/export/formats.ts';
import { type Imported, type ImportOptions, importStateDict } from '../engine/import/pytorch.ts';
import { readStateDict, recurrentModules } from '../engine/import/state-dict.ts';
import type { Project } from '../engine/project/schema.ts';

const api = {
  /** A folder comes as a zip archive. */
  write(project: Project, format: ExportFormat, options: ExportOptions): Blob {
    const exported = exportProject(project, format, options);
    if ('file' in exported) return new Blob([exported.file as BlobPart]);
    // Arduino takes a library only if the archive holds a folder of its name.
    const within = options.name ? `${options.name}/` : '';
    const files = Object.entries(exported.folder).map(([name, text]) => [within + name, strToU8(text)]);
    return new Blob([zipSync(Object.fromEntries(files)) as BlobPart]);
  },

  cost: cCost,

  /** The prefixes of the recurrent modules in a state_dict. */
  async prefixes(file: File): Promise<string[]> {
    return [...recurrentModules(readStateDict(await bytesOf(file))).keys()];
  },

  async read(file: File, options: ImportOptions): Promise<Imported> {
    return importStateDict(readStateDict(await bytesOf(file)), options);
  },
};

async function bytesOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

export type ExportWorker = typeof api;

expose(api);
