// Runs Python for the tests that need PyTorch, or says that they are skipped.
import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { test } from 'vitest';
import { pytorchFolder } from '../../engine/export/pytorch/folder.ts';
import { findPyTorch } from '../../scripts/python.ts';
import { folder } from '../cli/unroll.ts';

const python = findPyTorch();

export function testWithPyTorch(name, body) {
  testWithTool('PyTorch', python, name, body);
}

/** Without an interpreter that has the tool, the test is skipped, or fails if `REQUIRE_<TOOL>` is 1. */
export function testWithTool(tool, interpreter, name, body) {
  if (interpreter) return test(name, body, 300_000);
  const reason = `${tool} was not found. Install it, or name a Python that has it in PYTHON.`;
  if (process.env[`REQUIRE_${tool.toUpperCase()}`] !== '1') {
    // Not through the console, which the reporter may keep back for a file without failures.
    process.stderr.write(`SKIPPED "${name}": ${reason}\n`);
    return test.skip(name, body);
  }
  test(name, () => {
    throw new Error(reason);
  });
}

export function runPython(...args) {
  const env = { ...process.env, OMP_NUM_THREADS: '1', GLOO_SOCKET_IFNAME: process.platform === 'linux' ? 'lo' : 'lo0' };
  return promisify(execFile)(python, args, { cwd: folder, env, maxBuffer: 2 ** 26 });
}

export function exportFolder(name, project) {
  mkdirSync(join(folder, name));
  for (const [file, text] of Object.entries(pytorchFolder(project))) writeFileSync(join(folder, name, file), text);
  return name;
}
