// Generates exports and reads imports away from the page.
import { expose } from 'comlink';
import { strToU8, zipSync } from 'fflate';
import { cCost } from '../engine/export/c/folder.ts';
import { type ExportFormat, type ExportOptions, exportProject } from '../engine/export/formats.ts';
import type { ImportOptions } from '../engine/import/options.ts';
import type { Project } from '../engine/project/schema.ts';
import type { Reading } from './read-model.ts';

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

  async read(files: File[], options: ImportOptions): Promise<Reading> {
    return (await import('./read-model.ts')).readModel(files, options);
  },
};

export type ExportWorker = typeof api;

expose(api);
