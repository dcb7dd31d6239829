import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { cCost } from '../../engine/export/c/folder.ts';
import { float } from '../../engine/export/c/literals.ts';
import { exportProject, loadProject } from '../../engine/index.ts';
import { folder } from '../cli/unroll.ts';
import { cell, dense, input, output, outputError, project } from '../graphs.ts';
import { CASES, caseNamed, expectSameOutputs, randomCases } from './cases.ts';
import { testWithTool } from './python.ts';

const gcc = ['gcc', 'g++'].every((tool) => spawnSync(tool, ['--version']).status === 0) ? 'gcc' : undefined;
const STRICT = ['-Wall', '-Wextra', '-pedantic', '-Wshadow', '-Wdouble-promotion', '-Werror'];
const run = (command, ...args) => promisify(execFile)(command, args, { cwd: folder, maxBuffer: 2 ** 26 });

function save(files, place = '.') {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, place, name)), { recursive: true });
    writeFileSync(join(folder, place, name), text);
  }
}

/** Prints a line of outputs for each run of a case, and then the result of its self-test. */
function driver({ x, runs, isWhole }, name) {
  const array = (rows) => `(const float[]){${[...rows.flat(), 0].map(float)}}`;
  const NAME = name.toUpperCase();
  const calls = runs.map(({ measured }) => {
    const known = `t < ${measured.length} ? ${array(measured)} + t * ${NAME}_MEASURED : NULL`;
    const padded = measured.length > 0 ? array(x.map((_, t) => measured[t] ?? measured[0].map(() => NaN))) : 'NULL';
    const call = isWhole
      ? `${name}_frame frames[${x.length}]; ${name}_run(frames, ${x.length}, x, ${padded}, y);`
      : `${name}_state state; memset(&state, 0x7f, sizeof state); ${name}_reset(&state);
         for (int t = 0; t < ${x.length}; t++) ${name}_step(&state, x + t * ${NAME}_INPUTS, ${known}, y + t * ${NAME}_OUTPUTS);`;
    return `{ ${call} print(y, sizeof y / sizeof *y); }`;
  });
  return `{ const float *x = ${array(x)}; float y[${x.length} * ${NAME}_OUTPUTS];
    ${calls.join('\n')} printf("%d\\n", ${name}_self_test()); }`;
}

/**
 * Starting a compiler takes longer than compiling a model, so all go into one file. There each has its private names
 * changed by macros, which are then undone.
 */
function together(sources) {
  const parts = sources.map((source, index) => {
    const own = [...source.matchAll(/^(?:static|typedef) [\w *]*?(\w+)(?:[[(]| =)/gm)].map(([, name]) => name);
    const renames = own.map((name) => `#define ${name} ${name}_of_${index}`);
    return [...renames, source, ...[...own, 'STEPS'].map((name) => `#undef ${name}`)].join('\n');
  });
  return `${parts.join('\n')}\n`;
}

testWithTool('GCC', gcc, 'every case compiles cleanly as C and C++, and gives the outputs of the engine', async () => {
  const cases = [...CASES, ...randomCases()];
  const names = cases.map((_, index) => `m${index}`);
  const sources = cases.flatMap((each, index) => {
    const name = names[index];
    const files = exportProject(each.project, 'c', { name }).folder;
    save({ [`${name}.h`]: files[`${name}.h`] });
    return [files[`${name}.c`], files[`${name}_test.c`]];
  });
  save({
    'all.c': together(sources),
    'main.c': `${[...names, 'math', 'stdio', 'string'].map((name) => `#include <${name}.h>`).join('\n')}
      static void print(const float *y, int n) { for (int k = 0; k < n; k++) printf("%.9g ", y[k]); puts(""); }
      int main(void) { ${cases.map((each, index) => driver(each, names[index])).join('\n')} }`,
  });
  await run('gcc', '-std=c99', ...STRICT, '-c', 'all.c');
  await run('g++', '-x', 'c++', ...STRICT, '-fsyntax-only', 'all.c');
  await run('gcc', '-I.', 'main.c', 'all.o', '-lm', '-o', 'all');
  const lines = (await run('./all')).stdout.split('\n');
  for (const { name, runs } of cases) {
    for (const { expected } of runs) expectSameOutputs(lines.shift().trim().split(' ').map(Number), expected, name);
    expect(lines.shift(), `the self-test of ${name}`).toBe('0');
  }
});

testWithTool('GCC', gcc, 'a folder builds as it stands, and its self-test notices a wrong weight', async () => {
  const build = async (place, files) => {
    save(files, place);
    const sources = Object.keys(files).flatMap((name) => (name.endsWith('.c') ? join(place, name) : []));
    await run('gcc', '-std=c99', '-O2', ...STRICT, ...sources, '-lm', '-o', `${place}/example`);
    return (await run(`./${place}/example`)).stdout;
  };
  // The mean lies half-way between two floats, and a deviation is only a few floats wide.
  const offset = loadProject(outputError({ scaling: [{ column: 'x1', mean: 1000000.03, deviation: 0.5 }] }));
  for (const [index, each] of [
    offset,
    caseNamed('hostile names').project,
    caseNamed('bidirectional').project,
  ].entries()) {
    expect(await build(`whole${index}`, exportProject(each, 'c').folder)).toMatch(/passed.*step 4: -?\d/s);
  }
  const files = exportProject(caseNamed('gru').project, 'c').folder;
  const broken = { ...files, 'model.c': files['model.c'].replace(/(w_head_b\[2\] = \{)/, '$10.01f + ') };
  await expect(build('broken', broken)).rejects.toMatchObject({
    stdout: expect.stringContaining('failed: 16 outputs'),
  });
});

testWithTool('GCC', gcc, "the sketch links with the library's files, as Arduino builds them", async () => {
  save(exportProject(caseNamed('output-error').project, 'c', { name: 'Tank' }).folder, 'Tank');
  save({
    'board.cpp': `#include <stdio.h>
      struct {
        void begin(int) {}
        explicit operator bool() { return true; }
        void println(const char *text) { puts(text); }
        void println(float value, int) { printf("%f", value); }
      } Serial;
      void delay(int) {}
      #include "Tank/examples/SelfTest/SelfTest.ino"
      int main() { setup(); loop(); }`,
  });
  const library = ['Tank.c', 'Tank_test.c', 'example.c'].map((name) => `Tank/${name}`);
  await run('gcc', '-DARDUINO', '-ITank', 'board.cpp', ...library, '-lm', '-o', 'board');
  expect((await run('./board')).stdout).toMatch(/^The self-test passed.\n-?\d/);
});

test('a line reads like its equation', () => {
  const { folder: files } = exportProject(caseNamed('lstm').project, 'c');
  expect(files['model.c']).toContain('v_rnn_h_next[k] = v_rnn_o[k] * tanhf(v_rnn_c_next[k]);');
  expect(files['model.c'].match(/#include.*/g)).toEqual(['#include "model.h"', '#include <math.h>']);
});

test("a user's text is only ever in a comment that cannot run on or end early", () => {
  const { folder: files } = exportProject(caseNamed('hostile names').project, 'c');
  for (const line of Object.values(files).join('\n').split('\n')) {
    expect(line).not.toMatch(/\?\?|\*\/|\\\s*$|\p{Cc}|\p{Cf}/u);
    expect(line.replace(/\/\/.*/, '')).not.toMatch(/\b(pwned|errno)\b/);
  }
});

test('the cost counts weights, state and products', () => {
  const graph = project([input(3), cell('rnn', 'gru', 4), dense('head', 2), output(2)], 'x>rnn rnn>head head>y');
  const products = 3 * 4 * (3 + 4) + 2 * 4;
  expect(cCost(loadProject(graph))).toMatchObject({
    weightBytes: 4 * (products + 3 * 4 + 2),
    stateBytes: 16,
    multiplyAdds: products + 3 * 4,
  });
});

test.each(['2nd', 'a b', 'a__b', '../up', '', 'math', 'Example', 'w'])('the name %j is refused', (name) => {
  expect(() => exportProject(caseNamed('gru').project, 'c', { name })).toThrow(/name in C|in use in C/);
});
