import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { startBackend } from '../../engine/backends/choose.ts';
import { csv, folder, write } from '../cli/unroll.ts';
import { plant } from '../graphs.ts';
import { model, training } from '../session/harness.ts';

afterEach(() => vi.restoreAllMocks());

test('a session whose WebAssembly runs out of memory says so, and finishes on tfjs', async () => {
  vi.spyOn(WebAssembly, 'Memory').mockImplementation(
    class {
      constructor() {
        throw new RangeError('WebAssembly.Memory(): could not allocate memory');
      }
    },
  );
  const studio = training(model({ steps: 2 }), { startBackend });
  await studio.until(({ phase }) => phase === 'finished');
  expect(studio.last('warning')).toMatch(/could not get memory.*TensorFlow\.js/);
  expect(studio.progress().backend.name).toBe('tfjs');
});

// Only on x86-64 Linux is it certain that a memory reserves more addresses than this limit allows.
test.runIf(process.platform === 'linux' && process.arch === 'x64').each([
  ['auto', 0, /^warning: WebAssembly could not get memory here\. Running on TensorFlow\.js/m],
  ['wasm', 1, /^error: WebAssembly could not get memory here\. .*--backend tfjs/m],
])('with few addresses, the command on %s gives a message', (backend, status, message) => {
  const files = [write('model.json', model({ steps: 2 })), '--data', write('data.csv', csv(plant(200)))];
  const command = [process.execPath, resolve('dist/cli/main.js'), 'train', ...files, '--backend', backend];
  const limited = ['-c', 'ulimit -v 8000000; "$@"', 'bash', ...command, '--out', 'trained.json'];
  const result = spawnSync('bash', limited, { cwd: folder, encoding: 'utf8' });
  expect(result.stderr).toMatch(message);
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(result.status).toBe(status);
});
