#!/usr/bin/env node
// The `unroll` command. Results go to standard output; progress and messages to standard error.
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { BackendRefusedError } from '../engine/backends/backend.ts';
import { UnrollError } from '../engine/errors.ts';
import { exportCommand } from './export.ts';
import { packageFile } from './files.ts';
import { fitCommand } from './fit.ts';
import { importCommand } from './import.ts';
import { runCommand } from './run.ts';
import { serveCommand } from './serve.ts';
import { summaryCommand } from './summary.ts';
import { trainCommand } from './train.ts';

// A reader such as `head` may stop early, which is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(0);
  throw error;
});

const { version }: { version: string } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
const program = new Command('unroll')
  .description('A studio for recurrent neural networks.')
  .version(version)
  .addCommand(serveCommand(), { isDefault: true });
for (const command of [summaryCommand, fitCommand, trainCommand, runCommand, exportCommand, importCommand])
  program.addCommand(command());

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof UnrollError)) throw error;
  const remedy = error instanceof BackendRefusedError ? ' Free some memory, or use --backend tfjs.' : '';
  console.error(`error: ${error.message}${remedy}`);
  process.exitCode = 1;
}
