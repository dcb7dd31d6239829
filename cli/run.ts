import { Command, Option } from 'commander';
import type { BackendChoice } from '../engine/backends/choose.ts';
import { requireColumn } from '../engine/data/node-columns.ts';
import { rowsInFileOrder } from '../engine/data/table.ts';
import { writeCsv } from '../engine/data/write-csv.ts';
import { UnrollError } from '../engine/errors.ts';
import { trainingSettings } from '../engine/graph/training-settings.ts';
import { predictionColumns } from '../engine/model/predictions.ts';
import { type Report, report } from '../engine/model/report.ts';
import { LONGEST_HORIZON } from '../engine/results/forecast.ts';
import { seriesBySequence } from '../engine/results/predict-file.ts';
import { addDataOptions, type DataOptions, loadSeries, namingFlags, withDataOptions } from './data.ts';
import { readProject } from './files.ts';
import { type ForecastOptions, printForecast } from './forecast.ts';
import { openTrainedNetwork } from './network.ts';
import { backendOption, wholeNumber } from './options.ts';
import { printSequences } from './sequences.ts';

interface RunOptions extends DataOptions, ForecastOptions {
  warmup?: number;
  oneStep?: boolean;
  forecast?: number;
  perSequence?: boolean;
  gradients?: boolean;
  backend: BackendChoice;
}

export function runCommand(): Command {
  const command = new Command('run')
    .description('run a file through the model, and print the predictions as CSV')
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
    .addOption(
      new Option('--per-sequence', 'print one line for each sequence, with the prediction at its end').conflicts([
        'warmup',
        'oneStep',
        'forecast',
        'gradients',
      ]),
    )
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
  const { series: whole, table } = await loadSeries(project, options);
  const chosen = withDataOptions(project, options);
  const { data = {} } = chosen;
  if (options.forecast !== undefined) {
    return printForecast(network, { series: whole, table, data }, options.forecast, options);
  }
  if (options.sequenceColumn !== undefined && options.perSequence)
    requireColumn(table, options.sequenceColumn, '--sequence-column');
  if (options.perSequence) return printSequences(chosen, table, network.backend, options.json);
  // A label for a whole sequence means nothing if the state is carried over from the one before.
  const labelsSequences =
    data.sequenceColumn !== undefined && network.ports.outputs.some((port) => port.classes && port.scoresLastOnly);
  const series = labelsSequences ? namingFlags(() => seriesBySequence(chosen, table, whole)) : whole;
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
  if (labelsSequences) console.error("A sequence's label is on its last row. Add --per-sequence to print only those.");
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
