import { Command } from 'commander';
import type { BackendChoice } from '../engine/backends/choose.ts';
import { writeCsv } from '../engine/data/write-csv.ts';
import { predictionColumns } from '../engine/model/predictions.ts';
import { report } from '../engine/model/report.ts';
import { trainingSettings } from '../engine/training/settings.ts';
import { addDataOptions, type DataOptions, loadSeries } from './data.ts';
import { readProject } from './files.ts';
import { openTrainedNetwork } from './network.ts';
import { backendOption, wholeNumber } from './options.ts';

interface RunOptions extends DataOptions {
  warmup?: number;
  oneStep?: boolean;
  json?: boolean;
  gradients?: boolean;
  backend: BackendChoice;
}

export function runCommand(): Command {
  const command = new Command('run')
    .description('run a file through the model as one sequence, and print the predictions as CSV')
    .argument('<project>')
    .option(
      '--warmup <steps>',
      "steps that feed back the measured output (default: the project's, else 0)",
      wholeNumber(2 ** 31),
    )
    .option('--one-step', 'feed back the measured output at every step, instead of running free')
    .option('--json', 'print outputs, states and errors as JSON')
    .option('--gradients', 'add the loss and its gradients to the JSON')
    .addOption(backendOption());
  return addDataOptions(command).action(run);
}

async function run(path: string, options: RunOptions): Promise<void> {
  const project = await readProject(path);
  const network = await openTrainedNetwork(project, options.backend);
  const series = await loadSeries(project, options);
  const { warmup = trainingSettings(project).warmup, oneStep, gradients, json = gradients ?? false } = options;
  const result = report(network, series, { warmup, oneStep, gradients, states: json });
  if (json) {
    console.log(JSON.stringify(result));
    return;
  }
  const columns = predictionColumns(network.ports.outputs, result.outputs);
  process.stdout.write(
    writeCsv(
      columns.map(({ name }) => name),
      columns.map(({ values }) => values),
    ),
  );
  for (const [node, rmse] of Object.entries(result.rmse)) {
    console.error(
      `${oneStep ? 'One-step' : 'Free-run'} RMSE of ${JSON.stringify(node)} from step ${warmup}: ${rmse.toPrecision(4)}`,
    );
  }
}
