import { mkdir, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { UnrollError } from '../engine/errors.ts';
import { EXPORT_FORMATS, type ExportFormat, exportProject } from '../engine/export/formats.ts';
import { fileError, readProject, writeAtomically } from './files.ts';
import { openTrainedNetwork } from './network.ts';

interface ExportOptions {
  to: ExportFormat;
  out: string;
  force?: boolean;
}

export function exportCommand(): Command {
  return new Command('export')
    .description('write the model in a form to use elsewhere')
    .argument('<project>')
    .addOption(new Option('--to <format>', 'what to write').choices(EXPORT_FORMATS).makeOptionMandatory())
    .requiredOption('--out <path>', 'the file to write, or for pytorch, the folder')
    .option('--force', "replace the folder's files of the same names, whoever wrote them")
    .action(async (path: string, { to, out, force = false }: ExportOptions) => {
      const project = await readProject(path);
      (await openTrainedNetwork(project, 'auto')).dispose();
      const exported = exportProject(project, to);
      if ('file' in exported) await writeAtomically(out, exported.file);
      else await writeFolder(out, exported.folder, force);
      console.error(`Wrote ${out}.`);
    });
}

async function writeFolder(folder: string, files: Record<string, string>, force: boolean): Promise<void> {
  const present = await mkdir(folder, { recursive: true })
    .then(() => readdir(folder))
    .catch((error: unknown) => {
      throw fileError('make the folder', folder, error);
    });
  const foreign = force ? undefined : await firstForeign(folder, present, files);
  if (foreign) {
    throw new UnrollError(
      `${JSON.stringify(join(folder, foreign))} is not from an earlier export, and nothing was written. ` +
        'Choose another folder, or replace it with --force.',
    );
  }
  for (const [name, content] of Object.entries(files)) await writeAtomically(join(folder, name), content);
}

/**
 * A file that is in the way and is not ours. Ours are known by their first line, except that JSON's says nothing, so
 * it counts as ours only beside another that is.
 */
async function firstForeign(
  folder: string,
  present: string[],
  files: Record<string, string>,
): Promise<string | undefined> {
  const names = Object.keys(files).filter((name) =>
    present.some((other) => other.toLowerCase() === name.toLowerCase()),
  );
  const firstLine = (text: string): string => text.split(/\r?\n/, 1)[0];
  for (const name of names) {
    const existing = await readFile(join(folder, name), 'utf8').catch(() => '');
    if (firstLine(existing) !== firstLine(files[name])) return name;
  }
  return names.every((name) => name.endsWith('.json')) ? names[0] : undefined;
}
