// Part of `npm run lint`.
import { readdirSync, readFileSync } from 'node:fs';
import { layerProblems } from './layers.ts';

const problems = ['engine', 'workers', 'app']
  .flatMap((top) => readdirSync(top, { recursive: true, encoding: 'utf8' }).map((name) => `${top}/${name}`))
  .filter((path) => /\.tsx?$/.test(path))
  .flatMap((path) => layerProblems(path.replaceAll('\\', '/'), readFileSync(path, 'utf8')));

for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
