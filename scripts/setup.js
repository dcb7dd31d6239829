// Installs whatever is missing, so that `npm start` and `npm test` work straight after cloning.
// It runs before any package is installed, and so is plain JavaScript that uses only Node.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

/** @param {string} path */
function changedAt(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

// npm writes the second file at the end of every install.
if (changedAt('package-lock.json') > changedAt('node_modules/.package-lock.json')) {
  execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
}
