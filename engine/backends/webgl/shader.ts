// Collects one fragment shader. Only numbers ever go into its text, never a name that a user chose.
import { range } from '../../collections.ts';
import { LANES, type Tape, type View, vectorsIn } from '../../schedule/plan.ts';
import { LIST_WIDTH, type Sheet } from './sheets.ts';

export interface Home {
  sheet: Sheet;
  layer: number;
}

/** What a draw needs besides its target. Sampler 0 is always the weights; `sheets` take the units after it. */
export interface Shader {
  source: string;
  sheets: Sheet[];
  /** Values for the uniform array `given`. Keeping them out of the text lets similar draws share one program. */
  given: number[];
}

/**
 * The GLSL for a view's nth vector, in which lanes past its width hold whatever lies there. `further` reaches the other
 * examples of a fold from its first.
 */
export type Reader = (vector: string, further?: number) => string;

export class ShaderWriter {
  private readonly homeOf: (tape: Tape) => Home;
  private readonly sheets: Sheet[] = [];
  private readonly givenValues: number[] = [];
  private readonly lines: string[] = [];
  private names = 0;

  constructor(homeOf: (tape: Tape) => Home) {
    this.homeOf = homeOf;
  }

  line(...lines: string[]): void {
    this.lines.push(...lines);
  }

  /** Declares a variable and returns its name. */
  let(type: 'int' | 'vec4' | 'ivec3', value: string): string {
    const name = `v${this.names++}`;
    this.line(`${type} ${name} = ${value};`);
    return name;
  }

  given(value: number): string {
    return `given[${this.givenValues.push(value) - 1}]`;
  }

  /** Finds a view's row for the shader's variables `t` and `example`. */
  reader({ tape, column, width, shift }: View): Reader {
    const { sheet, layer } = this.homeOf(tape);
    const { texels, slots, slotsPerBand, fold, rowsPerStep } = sheet;
    if (!this.sheets.includes(sheet)) this.sheets.push(sheet);
    const sampler = `sheet${this.sheets.indexOf(sheet)}`;
    const slot =
      slots === 1 ? '0' : shift < 0 ? `(t < ${-shift} ? t + ${slots + shift} : t - ${-shift})` : `(t + ${shift})`;
    const [band, row] = slots > slotsPerBand ? [`${slot} / ${slotsPerBand}`, `${slot} % ${slotsPerBand}`] : ['0', slot];
    const x = `${band} * ${texels} + ${Math.floor(column / LANES)}`;
    const y = `${row} * ${rowsPerStep} + (example >> ${Math.log2(fold)})`;
    const start = this.let('ivec3', `ivec3(${x}, ${y}, ${this.given(layer)} + (example & ${fold - 1}))`);
    const fetch: Reader = (vector, further = 0) =>
      `texelFetch(${sampler}, ${start} + ivec3(${vector}, ${fold > 1 ? `0, ${further}` : `${further}, 0`}), 0)`;

    // A slice can begin in the middle of a texel, and is then put together from two.
    const skipped = column % LANES;
    if (skipped === 0) return fetch;
    const last = vectorsIn(skipped + width) - 1;
    const [head, tail] = ['xyzw'.slice(skipped), 'xyzw'.slice(0, skipped)];
    return (vector, further) =>
      `vec4(${fetch(vector, further)}.${head}, ${fetch(`min(${vector} + 1, ${last})`, further)}.${tail})`;
  }

  finish(outputs: number, functions = ''): Shader {
    const source = [
      '#version 300 es',
      'precision highp float; precision highp int; precision highp sampler2DArray;',
      'uniform sampler2DArray weights;',
      ...this.sheets.map((_, index) => `uniform sampler2DArray sheet${index};`),
      `uniform int given[${Math.max(1, this.givenValues.length)}];`,
      '// The corner of the region being drawn, and the step of its first row.',
      'uniform ivec3 origin;',
      ...range(outputs).map((index) => `layout(location = ${index}) out vec4 out${index};`),
      `ivec3 listed(int index) { return ivec3(index & ${LIST_WIDTH - 1}, index >> ${Math.log2(LIST_WIDTH)}, 0); }`,
      functions,
      'void main() {',
      'ivec2 here = ivec2(gl_FragCoord.xy) - origin.xy;',
      ...this.lines,
      '}',
    ].join('\n');
    return { source, sheets: this.sheets, given: this.givenValues };
  }
}
