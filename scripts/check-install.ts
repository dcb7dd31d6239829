// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses each install as a user would.
// The git install takes the last commit, so uncommitted changes are in the first one only.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const USES_THE_LIBRARY = `import { readFileSync } from 'node:fs';
import { createModel, type State } from 'unroll-studio';

const model = await createModel(readFileSync('trained.json'));
const { output, state }: { output: number[]; state: State } = model.step(model.inputs.map(() => 0.5));
// @ts-expect-error The types are real, so text is refused.
export const wrong = () => model.step(['a'], state);
console.log(output[0]);
`;

function run(folder: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd: folder, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

async function checkServing(unroll: string): Promise<void> {
  const server = spawn(unroll, ['serve', '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const address = String((await once(server.stdout, 'data', { signal: AbortSignal.timeout(30_000) }))[0]).trim();
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text())?.[1];
    assert(script, 'The page names no script.');
    for (const path of [script, 'examples/output-error.json'])
      assert((await fetch(new URL(path, address))).ok, `${path} is not served.`);
  } finally {
    server.kill();
  }
}

async function checkInstall(folder: string, source: string): Promise<void> {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module", "private": true }');
  run(folder, 'npm', 'install', '--prefer-offline', '--loglevel=error', source);
  const unroll = join(folder, 'node_modules/.bin/unroll');
  await checkServing(unroll);

  // This example reads a shipped data file, which must have come along too.
  run(folder, unroll, 'train', 'node_modules/unroll-studio/dist/app/examples/lstm-co2.json', '--out', 'trained.json');
  const [error] = Object.values<number>(
    JSON.parse(run(folder, unroll, 'run', 'trained.json', '--one-step', '--json')).rmse,
  );
  assert(error < 0.6, `The trained example's error is ${error}; predicting the mean gives about 1.2.`);
  run(folder, unroll, 'export', 'trained.json', '--to', 'pytorch', '--out', 'exported');

  writeFileSync(join(folder, 'use.ts'), USES_THE_LIBRARY);
  const types = ['--typeRoots', resolve('node_modules/@types'), '--types', 'node'];
  run(
    folder,
    resolve('node_modules/.bin/tsc'),
    'use.ts',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--skipLibCheck',
    ...types,
  );
  assert(Number.isFinite(Number(run(folder, process.execPath, 'use.js'))), 'The library gave no number.');
  console.log(`The install from ${source} serves the app, trains an example and has a typed library.`);
}

const scratch = mkdtempSync(join(tmpdir(), 'unroll-install-'));
try {
  const packed = run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1) ?? '';
  await checkInstall(join(scratch, 'from-pack'), join(scratch, packed));
  await checkInstall(
    join(scratch, 'from-git'),
    `git+${pathToFileURL(resolve('.')).href}#${run('.', 'git', 'rev-parse', 'HEAD').trim()}`,
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
