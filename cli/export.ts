import { Command, Option } from 'commander';
import { saveProject } from '../engine/project/save.ts';
import { readProject, writeAtomically } from './files.ts';
import { openTrainedNetwork } from './network.ts';

export function exportCommand(): Command {
  return new Command('export')
    .description('write the model in a form to use elsewhere')
    .argument('<project>')
    .addOption(new Option('--to <format>').choices(['json']).makeOptionMandatory())
    .requiredOption('--out <path>')
    .action(async (path: string, { out }: { out: string }) => {
      const project = await readProject(path);
      const trained = (await openTrainedNetwork(project, 'auto')).toProject();
      await writeAtomically(out, saveProject({ ...trained, weights: { ...trained.weights, ...project.weights } }));
      console.error(`Wrote ${out}.`);
    });
}
