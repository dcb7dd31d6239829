// The program is told its mode through streams. An export has no such streams, so this finds what each use means.
import type { Program, Stream, Value } from '../../program/program.ts';

export class Modes {
  private readonly program: Program;
  private readonly keepsDropout: boolean;

  constructor(program: Program, keepsDropout: boolean) {
    this.program = program;
    this.keepsDropout = keepsDropout;
  }

  /** The stream that steers a value, as a condition or a mask, and the value that passes when it does nothing. */
  steering(value: Value): { stream: Stream; plain: Value } | undefined {
    const operation = this.program.operations[value];
    if (operation.kind !== 'elementwise') return undefined;
    const [first, second] = operation.args.map((arg) => this.streamIn(arg));
    if (operation.name === 'select' && first) return { stream: first, plain: operation.args[2] };
    if (operation.name === 'multiply' && second?.role === 'dropout')
      return { stream: second, plain: operation.args[0] };
    return undefined;
  }

  /** Looks through what an export has no need of: it starts its states itself, and drops units only to train. */
  resolve(value: Value): Value {
    const steered = this.steering(value);
    if (!steered) return value;
    const { role } = steered.stream;
    return role === 'forcing' || (role === 'dropout' && this.keepsDropout) ? value : this.resolve(steered.plain);
  }

  /** What a resolved value is computed from, or for a read, what is written to its state. */
  needs(value: Value): Value[] {
    const operation = this.program.operations[value];
    if (operation.kind === 'read') return [this.resolve(this.program.states[operation.state].next)];
    const steered = this.steering(value);
    return (steered ? [steered.plain] : operation.args).map((arg) => this.resolve(arg));
  }

  private streamIn(value: Value): Stream | undefined {
    const operation = this.program.operations[value];
    return operation.kind === 'stream' ? this.program.streams[operation.stream] : undefined;
  }
}
