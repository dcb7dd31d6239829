import type { Operation, Program } from './program.ts';

/** The program as text, one operation a line, so that a change to the compiler reads as a diff. */
export function printProgram(program: Program): string {
  return [
    ...program.operations.map((operation, value) => `v${value}[${operation.width}] = ${describe(operation, program)}`),
    ...program.states.map(({ name, next }) => `write ${name} = v${next}`),
    ...program.outputs.map(({ node, value }) => `output ${node} = v${value}`),
  ].join('\n');
}

function describe(operation: Operation, { streams, states }: Program): string {
  const args = operation.args.map((arg) => `v${arg}`);
  switch (operation.kind) {
    case 'stream':
      return `${streams[operation.stream].role} ${streams[operation.stream].node}`;
    case 'constant':
      return String(operation.value);
    case 'parameter':
      return operation.name;
    case 'read':
      return `${states[operation.state].name}[t${states[operation.state].reversed ? '+' : '-'}${operation.lag}]`;
    case 'product':
      return operation.matrices
        .map(({ name, transposed }, index) => `${transposed ? `transpose(${name})` : name} @ ${args[index]}`)
        .join(' + ');
    case 'elementwise':
      return `${operation.name}(${args.join(', ')})`;
    case 'concat':
      return `concat(${args.join(', ')})`;
    case 'spread':
      return `spread ${operation.pattern}(${args[0]})`;
    case 'fold':
      return `fold ${operation.pattern} by ${operation.by}(${args[0]})`;
    case 'slice':
      return `${args[0]}[${operation.start}:${operation.start + operation.width}]`;
  }
}
