import { describe, expect, test } from 'vitest';
import { textColumn } from '../../engine/data/table.ts';
import { inProcess } from '../../engine/search/executor.ts';
import { choicesOf, setUpSearch } from '../../engine/search/from-project.ts';
import { guessSettings } from '../../engine/search/guess-task.ts';
import { prepareSearch } from '../../engine/search/prepare.ts';
import { search } from '../../engine/search/search.ts';
import { lag, tableOf } from './plants.ts';

test('a gap is refused by its column alone, with the setting that settles it', () => {
  const { u, y } = lag(120);
  const table = tableOf({ u, y: y.map((value, row) => (row === 7 ? Number.NaN : value)) });
  expect(setUpSearch({ nodes: [] }, table, {})).toMatchObject({
    refusal: expect.stringMatching(/^Column "y" has no value on /),
    remedy: 'gaps',
  });
  expect(setUpSearch({ nodes: [], data: { gaps: 'interpolate' } }, table, {}).problem).toBeDefined();
});

describe('guessing', () => {
  const { u, y } = lag(120);
  const taskOf = (table, request = {}) => guessSettings(table, request).settings;
  const dated = (days) => {
    const table = tableOf({ date: u.map((_, row) => 86_400 * days * row), u, y });
    return { ...table, columns: table.columns.map((column, at) => (at === 0 ? { ...column, kind: 'date' } : column)) };
  };

  test('inputs make a simulation, and a lone column or a calendar a forecast', () => {
    expect(taskOf(tableOf({ u, y }))).toMatchObject({ task: 'simulate', inputs: ['u'], targets: ['y'] });
    expect(taskOf(tableOf({ sales: y }))).toMatchObject({ task: 'forecast', inputs: [], targets: ['sales'] });
    expect(taskOf(dated(30))).toMatchObject({ task: 'forecast', inputs: [], data: { timeColumn: 'date' } });
    expect(taskOf(dated(1 / 24))).toMatchObject({ task: 'simulate', inputs: ['u'] });
  });

  test('a graph rules inputs out only if it has an input node that leaves them out', () => {
    const output = { id: 'out', type: 'output', columns: ['y'] };
    const table = tableOf({ u, y });
    expect(choicesOf({ nodes: [output] }, table)).toEqual({});
    expect(choicesOf({ nodes: [{ id: 'in', type: 'input', columns: ['y'] }, output] }, table)).toEqual({ inputs: [] });
  });

  test('labels, as text or as numbers, make a classification', () => {
    const sequence = u.map((_, row) => Math.floor(row / 10));
    const numbered = tableOf({ sequence, u, label: sequence.map((id) => id % 2) });
    expect(taskOf(numbered)).toMatchObject({ task: 'classify', inputs: ['u'], classes: ['0', '1'] });
    const table = tableOf({ sequence, u });
    table.columns.push(textColumn('label', 120, (row) => (row < 60 ? 'walk' : 'run')));
    expect(taskOf(table)).toMatchObject({ task: 'classify', classes: ['run', 'walk'] });
  });

  test('words in the last column are labels, whatever its name, if several sequences share each', () => {
    const withRuns = (rows, name) => {
      const table = tableOf({ [name]: u.map((_, row) => Math.floor(row / rows)), u, level: y });
      table.columns.push(textColumn('gait', 120, (row) => (row < 60 ? 'walk' : 'run')));
      return table;
    };
    const classifying = { task: 'classify', inputs: ['u', 'level'], targets: ['gait'] };
    expect(taskOf(withRuns(10, 'run'))).toMatchObject(classifying);
    expect(taskOf(withRuns(10, 'take'), { data: { sequenceColumn: 'take' } })).toMatchObject(classifying);
    expect(taskOf(withRuns(30, 'run'))).toMatchObject({ task: 'simulate', targets: ['level'] });
  });

  test('what is given is kept, and only the rest is reported as a guess', () => {
    const { settings, guesses } = guessSettings(tableOf({ a: u, b: y, c: y }), { task: 'simulate', targets: ['A'] });
    expect(settings).toMatchObject({ inputs: ['b', 'c'], targets: ['a'] });
    expect(guesses.map(({ text }) => text)).toEqual(['The inputs are "b" and "c".']);
  });

  test('bad requests and hopeless data get plain answers', () => {
    const flat = u.map(() => 3);
    const refusal = (columns, request?) => expect(() => prepareSearch(tableOf(columns), request));
    refusal({ u, y }, { targets: ['z'] }).toThrow('has no column "z"');
    refusal({ u, y }, { effort: 'huge' }).toThrow('Use one of quick, normal, thorough');
    refusal({ u, y: flat }).toThrow('"y" is 3 in every training row');
    refusal({ u: flat, y }, { inputs: ['u'] }).toThrow('No input that changes');
    refusal(lag(20)).toThrow('too few rows');
    const { settings, guesses } = prepareSearch(tableOf({ u, flat, y }), { inputs: ['u', 'flat'] });
    expect(settings.inputs).toEqual(['u']);
    expect(guesses.map(({ text }) => text)).toContain('"flat" never changes, and is left out.');
  });

  test('the test rows leave no trace in the problem', () => {
    const problemFor = (tail) =>
      prepareSearch(tableOf({ u, y: y.map((value, row) => (row < 100 ? value : tail * row)) }), {
        data: { test: [100, 120] },
      });
    expect(problemFor(1)).toEqual(problemFor(-7));
    expect(problemFor(1).train[0].columns.get('y')?.buffer.byteLength).toBe(8 * 100);
  });
});

describe('the search', { timeout: 60_000 }, () => {
  const problem = prepareSearch(tableOf(lag(120)), { effort: 'quick' });

  test('resumed on workers that finish out of order, it runs no job twice and finds the same model', async () => {
    const finished = [];
    const whole = await search(problem, { onFinished: (job) => finished.push(job) });
    const kept = structuredClone(finished.filter((_, index) => index % 3 !== 1));
    let runs = 0;
    const uneven = {
      size: 3,
      open(own) {
        const worker = inProcess.open(structuredClone(own));
        const run = async (spec) => {
          await new Promise((resolve) => setTimeout(resolve, 20 - 8 * (runs++ % 3)));
          return worker.run(structuredClone(spec));
        };
        return { ...worker, run };
      },
    };
    expect(await search(problem, { executor: uneven, finished: kept })).toEqual(whole);
    expect(runs).toBe(finished.length - kept.length);
  });

  test('stopped, it gives the best so far', async () => {
    const stopper = new AbortController();
    const onProgress = ({ leaderboard }) => leaderboard.some(({ kind }) => kind === 'single') && stopper.abort();
    const { wasStopped, winner, leaderboard, explanation } = await search(problem, {
      signal: stopper.signal,
      onProgress,
    });
    expect(wasStopped).toBe(true);
    expect(leaderboard.map(({ kind }) => kind)).toEqual(['single', 'baseline']);
    expect(winner).toBe(leaderboard[0]);
    expect(explanation).toContain('stopped early');
    await expect(search(problem, { signal: stopper.signal })).rejects.toThrow('stopped before it had a model');
  });
});
