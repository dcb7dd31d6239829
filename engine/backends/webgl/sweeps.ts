// The middle stage of a linear scan. Going up, each level combines every eight steps of the one below into one. Coming
// down, each step takes the state that enters its group of eight, and carries it through the steps before itself.
import { range } from '../../collections.ts';
import type { LinearScan } from '../../schedule/linear.ts';
import type { Tape } from '../../schedule/plan.ts';
import type { Shader, ShaderWriter } from './shader.ts';

export const GROUP = 8;

/** One draw over all the steps of a level. */
export interface Sweep {
  out: Tape[];
  steps: number;
  write(writer: ShaderWriter): Shader;
}

interface Level {
  steps: number;
  coefficients: Tape[][];
  entering: Tape[];
}

/** Many slopes above 1 can overflow when combined, although a state of zero would have stayed zero step by step. */
const TIMES = `vec4 times(vec4 a, vec4 b) { return mix(mix(a * b, a, equal(a, vec4(0))), b, equal(b, vec4(0))); }`;

export function sweepsOf(scan: LinearScan, steps: number, batch: number): Sweep[] {
  const isForward = scan.states[0].shift < 0;
  const begin = (writer: ShaderWriter): void =>
    writer.line(`int own = origin.z + here.y / ${batch}, example = here.y % ${batch}, t;`);
  const fetch = (writer: ShaderWriter, tape: Tape, shift = 0): string =>
    writer.let('vec4', writer.reader({ tape, column: 0, width: tape.width, shift })('here.x'));
  const fetchRows = (writer: ShaderWriter, level: Level): string[][] =>
    level.coefficients.map((row) => row.map((tape) => fetch(writer, tape)));
  const dot = (a: string[], b: string[]): string => b.map((each, at) => `times(${a[at]}, ${each})`).join(' + ');
  const assign = (writer: ShaderWriter, names: string[], values: string[]): void => {
    const held = values.map((value) => writer.let('vec4', value));
    writer.line(...names.map((name, at) => `${name} = ${held[at]};`));
  };
  const finish = (writer: ShaderWriter, results: string[]): Shader => {
    writer.line(...results.map((result, at) => `out${at} = ${result};`));
    return writer.finish(results.length, TIMES);
  };

  /** One state's coefficients over a group. Working back from the group's last step needs no other state's. */
  const up = (writer: ShaderWriter, fine: Level, state: number): Shader => {
    begin(writer);
    writer.line(`int low = own * ${GROUP}, high = min(low + ${GROUP}, ${writer.given(fine.steps)}) - 1;`);
    const row = range(fine.entering.length + 1).map((at) => writer.let('vec4', `vec4(${Number(at === state)})`));
    writer.line(isForward ? 'for (t = high; t >= low; t--) {' : 'for (t = low; t <= high; t++) {');
    const rows = fetchRows(writer, fine);
    const sums = row.map((_, column) =>
      dot(
        row,
        rows.map((each) => each[column]),
      ),
    );
    assign(writer, row, sums.with(-1, `${sums.at(-1)} + ${row.at(-1)}`));
    writer.line('}');
    return finish(writer, row);
  };

  const down = (writer: ShaderWriter, fine: Level, coarse?: Level): Shader => {
    begin(writer);
    writer.line(`t = ${coarse ? `own / ${GROUP}` : isForward ? 0 : steps - 1};`);
    const states = coarse
      ? coarse.entering.map((tape) => fetch(writer, tape))
      : scan.states.map(({ tape, shift }) => fetch(writer, tape, shift));
    writer.line(
      `int low = own - own % ${GROUP}, high = min(low + ${GROUP}, ${writer.given(fine.steps)}) - 1;`,
      isForward ? 'for (t = low; t < own; t++) {' : 'for (t = high; t > own; t--) {',
    );
    const next = fetchRows(writer, fine).map((row) => `${dot(row, states)} + ${row.at(-1)}`);
    assign(writer, states, next);
    writer.line('}');
    return finish(writer, states);
  };

  const solve = (fine: Level): Sweep[] => {
    const last = (coarse?: Level): Sweep => ({
      out: fine.entering,
      steps: fine.steps,
      write: (writer) => down(writer, fine, coarse),
    });
    if (fine.steps <= GROUP) return [last()];
    const copies = (tapes: Tape[]): Tape[] => tapes.map((tape) => ({ ...tape }));
    const coarse = {
      steps: Math.ceil(fine.steps / GROUP),
      coefficients: fine.coefficients.map(copies),
      entering: copies(fine.entering),
    };
    const ups = coarse.coefficients.map(
      (out, state): Sweep => ({ out, steps: coarse.steps, write: (writer) => up(writer, fine, state) }),
    );
    return [...ups, ...solve(coarse), last(coarse)];
  };
  return solve({ steps, coefficients: scan.coefficients, entering: scan.entering });
}
