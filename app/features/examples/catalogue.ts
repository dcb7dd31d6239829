// The gallery's index. Each id is a project file in public/examples, which gives the card its name, line and picture.
import { quote, UnrollError } from '../../../engine/errors.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { readProject } from '../../state/project/read.ts';

export const FIRST_EXAMPLE = 'output-error';

export const EXAMPLE_GROUPS = [
  {
    title: 'Dynamic systems',
    about: 'Learn how a simulated rig answers its input',
    ids: [FIRST_EXAMPLE, 'simple-rnn', 'stacked-mgu', 'gruv3'],
  },
  {
    title: 'Series and text',
    about: 'Predict from what came before',
    ids: ['lstm-co2', 'seattle-weather', 'mackey-glass', 'next-character'],
  },
  {
    title: 'Memory',
    about: 'The classic tests of what a state can hold',
    ids: ['flip-flop', 'copy-memory', 'multiplicative-antisymmetric', 'ran'],
  },
  {
    title: 'Long memory',
    about: 'Cells built to carry a signal across many steps',
    ids: ['unicornn', 'long-memory'],
  },
  {
    title: 'Modern models',
    about: 'What attention, a matrix state and a selective gate add',
    ids: ['recall-attention', 'recall-matrix', 'selective-copy'],
  },
];

export async function fetchPublic(path: string): Promise<Uint8Array> {
  const response = await fetch(path).catch(() => undefined);
  if (!response?.ok) throw new UnrollError(`${quote(path)} could not be loaded. Check the connection and try again.`);
  return new Uint8Array(await response.arrayBuffer());
}

export async function fetchExample(id: string): Promise<Project> {
  return readProject(await fetchPublic(`examples/${encodeURIComponent(id)}.json`));
}
