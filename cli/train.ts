import { Command } from 'commander';
import type { BackendChoice } from '../engine/backends/choose.ts';
import type { Splits } from '../engine/data/series.ts';
import type { Network } from '../engine/model/network.ts';
import { scoreColumns } from '../engine/model/score.ts';
import { simulate } from '../engine/model/simulate.ts';
import { saveProject } from '../engine/project/save.ts';
import { type StepResult, Trainer } from '../engine/training/trainer.ts';
import { addDataOptions, type DataOptions, loadSplits, withDataOptions } from './data.ts';
import { checkWritable, readProject, writeAtomically } from './files.ts';
import { openNetwork } from './network.ts';
import { backendOption, wholeNumber } from './options.ts';

interface TrainOptions extends DataOptions {
  out: string;
  seed?: number;
  backend: BackendChoice;
}

const PROGRESS_EVERY_MS = 1000;

export function trainCommand(): Command {
  const command = new Command('train')
    .description('train a project and write it, with its weights, to a new file')
    .argument('<project>')
    .requiredOption('--out <file>', 'where to write the trained project')
    .option('--seed <number>', "replaces the project's seed", wholeNumber(2 ** 32 - 1))
    .addOption(backendOption());
  return addDataOptions(command).action(train);
}

async function train(path: string, options: TrainOptions): Promise<void> {
  const project = withDataOptions(await readProject(path), options);
  if (options.seed !== undefined) project.training = { ...project.training, seed: options.seed };
  await checkWritable(options.out);
  const network = await openNetwork(project, options.backend);
  const splits = await loadSplits(project, options);
  const trainer = new Trainer(network, splits);
  console.error(`Training ${network.weights.length} parameters on ${network.backend.description}.`);

  let reported = performance.now();
  while (!trainer.done) {
    const result = trainer.step();
    if (performance.now() - reported < PROGRESS_EVERY_MS && !trainer.done) continue;
    reported = performance.now();
    printProgress(result, result.step + trainer.remaining);
  }
  await writeAtomically(options.out, saveProject(trainer.toProject()));
  printScores(network, splits, trainer.settings.warmup);
  console.error(`Wrote ${options.out}.`);
}

function printProgress({ step, loss }: StepResult, steps: number): void {
  console.error(`step ${step} of ${steps}: loss ${loss.toPrecision(4)}`);
}

function printScores(network: Network, splits: Splits, warmup: number): void {
  for (const [name, data] of Object.entries(splits)) {
    for (const { node, column, error } of scoreColumns(
      network.ports.outputs,
      data,
      simulate(network, data, { warmup }),
      warmup,
    )) {
      const isLabel = network.ports.outputs.some((port) => port.node === node && port.classes);
      const figure = isLabel
        ? `cross-entropy ${error.toPrecision(4)}`
        : `free-run RMSE ${Math.sqrt(error).toPrecision(4)}`;
      console.log(`${name}, ${JSON.stringify(column)}: ${figure}`);
    }
  }
}
