// Sets up a search for the data of a project that is open in the app.
import { DataError, type Remedy } from '../data/data-error.ts';
import { guessColumns } from '../data/guess.ts';
import { findColumn, type Table } from '../data/table.ts';
import { withSuitedTestSet } from '../edits/data.ts';
import { UnrollError } from '../errors.ts';
import { nodesOfType, type Project } from '../project/schema.ts';
import { guessSettings } from './guess-task.ts';
import { prepareSearch } from './prepare.ts';
import { dataNodesFor, type Guess, type Problem, type Request, type Settings } from './problem.ts';

/** What the user has decided. The rest is guessed. */
export type Choices = Omit<Request, 'data'>;

/** A problem, or else the plain answer why there is none, with as many of the settings as could be guessed. */
export interface Setup {
  settings?: Settings;
  guesses: Guess[];
  problem?: Problem;
  refusal?: string;
  /** The setting of the data that would lift the refusal. */
  remedy?: Remedy;
}

function areSame(some: string[], others: string[]): boolean {
  return some.length === others.length && some.every((name) => others.includes(name));
}

/** The columns that the graph names count as choices only where they differ from a guess. */
export function choicesOf(project: Project, table: Table): Choices {
  const named = (type: 'input' | 'output'): string[] => [
    ...new Set(
      nodesOfType(project, type).flatMap(({ columns }) =>
        columns.flatMap((name) => findColumn(table, name)?.name ?? []),
      ),
    ),
  ];
  const targets = named('output');
  if (targets.length === 0) return {};
  const guessed = guessColumns(table);
  const driving = (names: string[]): string[] => names.filter((name) => !targets.includes(name));
  const inputs = driving(named('input'));
  const hasLabels = nodesOfType(project, 'output').some(({ classes }) => classes);
  const areTargetsGuessed = areSame(targets, guessed.targets);
  // A graph without an input node has no place to name inputs, which is not a choice against them.
  const namesInputs = nodesOfType(project, 'input').length > 0;
  return {
    ...(hasLabels && !findColumn(table, targets[0])?.labels && { task: 'classify' }),
    ...(!areTargetsGuessed && { targets }),
    ...(namesInputs && !(areTargetsGuessed && areSame(inputs, driving(guessed.inputs))) && { inputs }),
  };
}

/** `project` gives the data section, and its graph tells whether the test set is still the default one. */
export function setUpSearch(project: Project, table: Table, choices: Choices): Setup {
  let guessed: Setup = { guesses: [] };
  try {
    const { settings, guesses } = guessSettings(table, { ...choices, data: project.data });
    guessed = { settings, guesses };
    const { data } = withSuitedTestSet(project, { ...project, nodes: dataNodesFor(settings) }, table);
    const problem = prepareSearch(table, { ...choices, data });
    return { settings: problem.settings, guesses: problem.guesses, problem };
  } catch (error) {
    if (error instanceof DataError) return { ...guessed, refusal: error.message, remedy: error.remedy };
    if (error instanceof UnrollError) return { ...guessed, refusal: error.message };
    throw error;
  }
}
