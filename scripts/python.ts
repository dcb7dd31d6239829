import { spawnSync } from 'node:child_process';

/** A Python that has the module: the one named by `PYTHON`, the one on PATH, or the one that Debian's packages serve. */
export function findPythonWith(module: string): string | undefined {
  const candidates = process.env.PYTHON ? [process.env.PYTHON] : ['python3', '/usr/bin/python3'];
  return candidates.find((python) => spawnSync(python, ['-c', `import ${module}`]).status === 0);
}

export function findPyTorch(): string | undefined {
  return findPythonWith('torch');
}
