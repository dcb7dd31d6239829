// Runs the self-test of a C export on an emulated Cortex-M4: `npm run test:cortex-m4 -- [trained.json]`.
// Without a project, it trains an example first.
// It needs Debian's gcc-arm-none-eabi, libnewlib-arm-none-eabi and qemu-system-arm.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const PROCESSOR = ['-mcpu=cortex-m4', '-mthumb', '-mfloat-abi=hard', '-mfpu=fpv4-sp-d16'];
const STRICT = ['-std=c99', '-O2', '-Wall', '-Wextra', '-pedantic', '-Wdouble-promotion', '-Werror'];
/** Semihosting lets the program print, and give its exit status, through the emulator. */
const LINKING = ['--specs=rdimon.specs', '-Wl,--section-start=.vectors=0'];
const BOARD = ['-machine', 'mps2-an386', '-display', 'none', '-nic', 'none', '-semihosting'];
const LONGEST_MS = 300_000;

function run(command: string, args: string[], cwd?: string): void {
  const { error, status } = spawnSync(command, args, { cwd, stdio: 'inherit', timeout: LONGEST_MS });
  if (error) throw new Error(`${command} did not run (${error.message}). The top of this script lists what it needs.`);
  if (status !== 0) throw new Error(`${command} ended with status ${status}.`);
}

const unroll = (...args: string[]): void => run(process.execPath, ['--import=tsx', here('../../cli/main.ts'), ...args]);

const folder = mkdtempSync(join(tmpdir(), 'unroll-m4-'));
try {
  const project = process.argv[2] ?? join(folder, 'trained.json');
  if (!process.argv[2]) unroll('train', here('../../public/examples/stacked-mgu.json'), '--out', project);
  unroll('export', project, '--to', 'c', '--out', folder);
  const names = ['model', 'model_test', 'example'];
  run('arm-none-eabi-gcc', [...PROCESSOR, ...STRICT, '-c', ...names.map((name) => `${name}.c`)], folder);
  run('arm-none-eabi-size', ['model.o'], folder);
  const objects = names.map((name) => `${name}.o`);
  run('arm-none-eabi-gcc', [...PROCESSOR, ...LINKING, here('start.c'), ...objects, '-lm', '-o', 'test.elf'], folder);
  run('qemu-system-arm', [...BOARD, '-kernel', 'test.elf'], folder);
} finally {
  rmSync(folder, { recursive: true });
}
