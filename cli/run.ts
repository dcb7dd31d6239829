import { Command, Option } from 'commander';
import type { BackendChoice } from '../engine/backends/choose.ts';
import { rowsInFileOrder } from '../engine/data/table.ts';
import { writeCsv } from '../engine/data/write-csv.ts';
import { UnrollError } from '../engine/errors.ts';
import { trainingSettings } from '../engine/graph/training-settings.ts';
import { predictionColumns } from '../engine/model/predictions.ts';
import { type Report, report } from '../engine/model/report.ts';
import { LONGEST_HORIZON } from '../engine/results/forecast.ts';
import { addDataOptions, type DataOptions, loadSeries, withDataOptions } from './data.ts';
import { readProject } from './files.ts';
import { type ForecastOptions, printForecast } from './forecast.ts';
import { openTrainedNetwork } from './network.ts';
import { backendOption, wholeNumber } from './options.ts';

interface RunOptions extends DataOptions, ForecastOptions {
  warmup?: number;
  oneStep?: boolean;
  forecast?: number;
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
    .addOption(
      new Option('--forecast <steps>', 'print only a forecast of this many steps past the end of the data')
        .argParser(wholeNumber(LONGEST_HORIZON))
        .conflicts(['warmup', 'oneStep', 'gradients']),
    )
    .option('--band', "add the dates and an 80% band to a forecast's CSV")
    .option('--future <file>', 'for a forecast: the coming values of the inputs, a row for each step')
    .option('--json', 'print outputs, states and errors as JSON')
    .option('--gradients', 'add the loss and its gradients to the JSON')
    .addOption(backendOption());
  return addDataOptions(command).action(run);
}

async function run(path: string, options: RunOptions): Promise<void> {
  if (options.forecast === undefined && (options.band || options.future !== undefined)) {
    throw new UnrollError(`${options.band ? '--band' : '--future'} belongs to a forecast. Add --forecast STEPS.`);
  }
  const project = await readProject(path);
  const network = await openTrainedNetwork(project, options.backend);
  const { series, table } = await loadSeries(project, options);
  const { data = {} } = withDataOptions(project, options);
  if (options.forecast !== undefined) return printForecast(network, { series, table, data }, options.forecast, options);
  const { warmup = trainingSettings(project).warmup, oneStep, gradients, json = gradients ?? false } = options;
  const result = inRowOrder(
    report(network, series, { warmup, oneStep, gradients, states: json }),
    rowsInFileOrder(table),
  );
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
  const mode = network.feedback === 'answer' ? 'With the answer given,' : oneStep ? 'One-step' : 'Free-run';
  for (const [node, rmse] of Object.entries(result.rmse)) {
    console.error(`${mode} RMSE of ${JSON.stringify(node)} from step ${warmup}: ${rmse.toPrecision(4)}`);
  }
}

/** The model runs in order of time, but what is printed must line up with the file's own rows. */
function inRowOrder(result: Report, rows: Uint32Array): Report {
  const reordered = (traces: Report['outputs']): Report['outputs'] =>
    Object.fromEntries(Object.entries(traces).map(([name, steps]) => [name, Array.from(rows, (row) => steps[row])]));
  return { ...result, outputs: reordered(result.outputs), states: reordered(result.states) };
}
