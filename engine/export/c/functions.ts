// The structs and the function bodies of a model in C, and what they cost on a device.
import { sum } from '../../collections.ts';
import type { Project } from '../../project/schema.ts';
import { commented } from '../code.ts';
import { handedOn, type Line, type Listing, type Pass, partsIn, type Variable } from '../listing/listing.ts';
import type { Cost } from './cost.ts';
import { decode, encode } from './rows.ts';
import { loop, Statements, valueName, weightName } from './statements.ts';

const BYTES_IN_A_FLOAT = 4;

export interface Functions {
  state: Variable[];
  /** What crosses from one pass to a later one. */
  frame: Variable[];
  reset: string[];
  passes: string[][];
  cost: Cost;
}

export function functionsOf(listing: Listing, project: Project): Functions {
  const { steady, passes, identifiers, weights } = listing;
  const states = passes.flatMap((pass) => pass.states);
  // What depends on the weights alone is worked out at a reset, and kept with the state.
  const state = [...states, ...handedOn(steady)];
  const frame = passes.slice(0, -1).flatMap(handedOn);
  const writerFor = (own: Variable[]): Statements => {
    const inFrame = frame.map(({ identifier }) => [identifier, 'now'] as const);
    const inState = [...own, ...handedOn(steady)].map(({ identifier }) => [identifier, 'state'] as const);
    return new Statements(identifiers, new Map([...inFrame, ...inState]));
  };

  const resetting = writerFor(states);
  const reset = [
    ...states.map(({ identifier, width, initial }) =>
      loop(width, `${resetting.arrayOf(identifier)}[k] = ${initial ? `${weightName(initial)}[k]` : '0.0f'};`),
    ),
    ...printLines(steady.lines, resetting, project),
  ];
  const writers = passes.map((pass) => writerFor(pass.states));
  const bodies = passes.map((pass, index) => passBody(pass, writers[index], listing, project));

  const bytes = (members: Variable[]): number => BYTES_IN_A_FLOAT * sum(members.map(({ width }) => width));
  const cost = {
    weightBytes: BYTES_IN_A_FLOAT * sum(weights.map(({ size }) => size)),
    stateBytes: bytes(state),
    stackBytes: BYTES_IN_A_FLOAT * Math.max(resetting.locals, ...writers.map(({ locals }) => locals)),
    frameBytes: passes.length > 1 ? bytes(frame) : undefined,
    multiplyAdds: sum(writers.map(({ multiplications }) => multiplications)),
  };
  return { state, frame, reset, passes: bodies, cost };
}

function printLines(lines: Line[], statements: Statements, project: Project): string[] {
  return commented(lines, project, '//', ({ identifier, value }) => statements.assign(identifier, value));
}

function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? ['', `// ${title}`, ...lines] : [];
}

function passBody(pass: Pass, statements: Statements, listing: Listing, project: Project): string[] {
  const inputs = listing.inputs
    .filter(({ identifier }) => pass.takes.includes(identifier))
    .flatMap((port) => [
      ...statements.declare(port.identifier, port.width),
      ...encode(port, valueName(port.identifier), (at) => `input[${at}]`),
    ]);
  const fedBack = new Set(partsIn(pass).map((part) => part.kind === 'feedback' && part.output));
  const measured = listing.fedBack
    .filter(({ identifier }) => fedBack.has(identifier))
    .flatMap((port) => {
      const identifier = listing.identifiers.claim(`${port.identifier} measured`);
      statements.measured.set(port.identifier, valueName(identifier));
      return [
        ...statements.declare(identifier, port.width),
        ...encode(port, valueName(identifier), (at) => `reading(measured, ${at})`),
      ];
    });
  const outputs = (pass === listing.passes.at(-1) ? listing.outputs : []).flatMap((port, index, all) =>
    decode(port, valueName(port.identifier), sum(all.slice(0, index).map(({ width }) => width))),
  );
  const seenLater = pass.states
    .filter(({ identifier }) => pass.gives.includes(identifier))
    .map(({ identifier, width }) =>
      loop(width, `now->${valueName(identifier)}[k] = ${statements.arrayOf(identifier)}[k];`),
    );
  return [
    ...section('The inputs, as the model sees them.', inputs),
    ...section('The measured outputs, which are NAN where there are none.', measured),
    ...printLines(pass.lines, statements, project),
    ...section('The state that a later pass reads.', seenLater),
    ...section('The state for the next timestep.', statements.advance(pass.states)),
    ...section("The outputs, in the data's units.", outputs),
  ];
}
