import { Command, Option } from 'commander';
import { UnrollError } from '../engine/errors.ts';
import { saveProject } from '../engine/files/save.ts';
import {
  type Imported,
  type ImportOptions,
  importStateDict,
  NONLINEARITIES,
  splitNames,
} from '../engine/import/pytorch.ts';
import { readStateDict, SAVING_IN_PYTHON } from '../engine/import/state-dict.ts';
import { readBytes, writeAtomically } from './files.ts';

export function importCommand(): Command {
  return new Command('import')
    .description('make a project from the state_dict of a PyTorch nn.RNN, nn.LSTM or nn.GRU')
    .argument('<state_dict>', 'saved as JSON')
    .requiredOption('--out <file>', 'where to write the project')
    .addOption(new Option('--nonlinearity <name>', "an nn.RNN's (default: tanh)").choices(NONLINEARITIES))
    .option('--prefix <text>', 'of the module to take, if there are several, such as encoder.')
    .option('--inputs <names>', 'the input columns, separated by commas (default: x1,x2,…)', splitNames)
    .option('--outputs <names>', 'the output columns (default: y1,y2,…)', splitNames)
    .option('--add-read-out', 'end in an untrained dense layer if the file has no read-out')
    .addHelpText('after', `\nTo save one in Python:\n${SAVING_IN_PYTHON.replace(/^/gm, '  ')}`)
    .action(async (path: string, { out, ...options }: ImportOptions & { out: string }) => {
      const { project, module, summary, warning } = await importFile(path, options);
      await writeAtomically(out, saveProject(project));
      console.error(summary);
      if (warning) console.error(`warning: ${warning}`);
      if (module === 'nn.RNN' && !options.nonlinearity) {
        console.error('warning: A state_dict does not hold the nonlinearity. If it is not tanh, give --nonlinearity.');
      }
      console.error(`Wrote ${out}.`);
    });
}

async function importFile(path: string, options: ImportOptions): Promise<Imported> {
  const bytes = await readBytes(path);
  try {
    return importStateDict(readStateDict(bytes), options);
  } catch (error) {
    throw error instanceof UnrollError ? new UnrollError(`${path}: ${error.message}`) : error;
  }
}
