import { spawnSync } from 'node:child_process';

/** A Python that has PyTorch: the one named by `PYTHON`, the one on PATH, or the one that Debian's packages serve. */
export function findPyTorch(): string | undefined {
  const candidates = process.env.PYTHON ? [process.env.PYTHON] : ['python3', '/usr/bin/python3'];
  return candidates.find((python) => spawnSync(python, ['-c', 'import torch']).status === 0);
}
