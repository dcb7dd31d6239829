import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Command, Option } from 'commander';
import { quote, UnrollError } from '../engine/errors.ts';
import { saveProject } from '../engine/files/save.ts';
import { checkModelSize } from '../engine/import/limits.ts';
import {
  HIDDEN_ACTIVATIONS,
  type Imported,
  type ImportOptions,
  NONLINEARITIES,
  splitNames,
} from '../engine/import/options.ts';
import { SAVING_IN_PYTHON } from '../engine/import/state-dict.ts';
import { fileError, readBytes, writeAtomically } from './files.ts';

export function importCommand(): Command {
  return new Command('import')
    .description('make a project from a PyTorch state_dict or a TensorFlow.js model')
    .argument(
      '<model>',
      'a .pt, .pth, .ckpt, .safetensors or JSON state_dict, or a model.json with its weights beside it',
    )
    .requiredOption('--out <file>', 'where to write the project')
    .addOption(new Option('--nonlinearity <name>', "an nn.RNN's (default: tanh)").choices(NONLINEARITIES))
    .addOption(new Option('--activation <name>', 'between linear layers (default: relu)').choices(HIDDEN_ACTIVATIONS))
    .option('--prefix <text>', 'of the one recurrent module to take, such as encoder.')
    .option('--order <names>', 'the modules to take, from input to output, such as embed,lstm,fc', splitNames)
    .option('--inputs <names>', 'the input columns, separated by commas (default: x1,x2,…)', splitNames)
    .option('--outputs <names>', 'the output columns (default: y1,y2,…)', splitNames)
    .option('--add-read-out', 'end in an untrained dense layer if the file has no read-out')
    .addHelpText('after', `\nTo save a state_dict in Python:\n  ${SAVING_IN_PYTHON}`)
    .action(async (path: string, { out, ...options }: ImportOptions & { out: string }) => {
      const { project, open, summary, notes, warning } = await importFile(path, options);
      await writeAtomically(out, saveProject(project));
      console.error(summary);
      for (const note of notes) console.error(`note: ${note}`);
      if (open.includes('activation') && !options.activation)
        console.error('note: If it is not relu, give --activation.');
      if (warning) console.error(`warning: ${warning}`);
      if (open.includes('nonlinearity') && !options.nonlinearity) {
        console.error('warning: A state_dict does not hold the nonlinearity. If it is not tanh, give --nonlinearity.');
      }
      console.error(`Wrote ${out}.`);
    });
}

async function readWithinLimit(path: string): Promise<Uint8Array> {
  const { size } = await stat(path).catch((error: unknown) => {
    throw fileError('read', path, error);
  });
  checkModelSize(path, size);
  return readBytes(path);
}

async function importFile(path: string, options: ImportOptions): Promise<Imported> {
  const bytes = await readWithinLimit(path);
  const { readModelFile } = await import('../engine/import/model-file.ts');
  try {
    const file = await readModelFile(bytes, basename(path), (name) => readWithinLimit(join(dirname(path), name)));
    return file.toProject(options);
  } catch (error) {
    if (!(error instanceof UnrollError) || error.message.startsWith(quote(basename(path)))) throw error;
    throw new UnrollError(`${path}: ${error.message}`);
  }
}
