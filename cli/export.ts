import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Command, Option } from 'commander';
import { UnrollError } from '../engine/errors.ts';
import { costText } from '../engine/export/c/cost.ts';
import { cCost } from '../engine/export/c/folder.ts';
import { EXPORT_FORMATS, type ExportFormat, type ExportOptions, exportProject } from '../engine/export/formats.ts';
import { fileError, readProject, writeAtomically } from './files.ts';
import { openTrainedNetwork } from './network.ts';

interface Flags extends ExportOptions {
  to: ExportFormat;
  out: string;
  force?: boolean;
}

export function exportCommand(): Command {
  return new Command('export')
    .description('write the model in a form to use elsewhere')
    .argument('<project>')
    .addOption(new Option('--to <format>', 'what to write').choices(EXPORT_FORMATS).makeOptionMandatory())
    .requiredOption('--out <path>', 'the file to write, or for pytorch and c, the folder')
    .option('--name <prefix>', 'for c: the prefix of its files, functions and macros (default: model)')
    .option('--sequence', 'for onnx: take whole sequences instead of one timestep')
    .option('--force', "replace the folder's files of the same names, whoever wrote them")
    .action(async (path: string, { to, out, force = false, ...options }: Flags) => {
      const project = await readProject(path);
      (await openTrainedNetwork(project, 'auto')).dispose();
      const exported = exportProject(project, to, options);
      if ('file' in exported) await writeAtomically(out, exported.file);
      else await writeFolder(out, exported.folder, force);
      console.error(`Wrote ${out}.`);
      if (to === 'c') console.error(costText(cCost(project)).join('\n'));
    });
}

async function writeFolder(folder: string, files: Record<string, string>, force: boolean): Promise<void> {
  const foreign = force ? undefined : await firstForeign(folder, files);
  if (foreign) {
    throw new UnrollError(
      `${JSON.stringify(join(folder, foreign))} is not from an earlier export, and nothing was written. ` +
        'Choose another folder, or replace it with --force.',
    );
  }
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    await mkdir(dirname(path), { recursive: true }).catch((error: unknown) => {
      throw fileError('make the folder', dirname(path), error);
    });
    await writeAtomically(path, content);
  }
}

/**
 * A file that is in the way and is not ours. Ours are known by their first line, except that JSON's says nothing, so
 * it counts as ours only beside another that is.
 */
async function firstForeign(folder: string, files: Record<string, string>): Promise<string | undefined> {
  const names = Object.keys(files).filter((name) => existsSync(join(folder, name)));
  const firstLine = (text: string): string => text.split(/\r?\n/, 1)[0];
  for (const name of names.filter((each) => !each.endsWith('.json'))) {
    const existing = await readFile(join(folder, name), 'utf8').catch(() => '');
    if (firstLine(existing) !== firstLine(files[name])) return name;
  }
  return names.every((name) => name.endsWith('.json')) ? names[0] : undefined;
}
