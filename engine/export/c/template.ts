// Turns the runtime files, which are written for a model called "model", into those of one export.
import { fillSlots } from '../slots.ts';
import { RUNTIME } from './runtime.generated.ts';

/** A model takes one step at a time, unless it is bidirectional. */
export type Kind = 'stepping' | 'bidirectional';

const ONLY = /^.*<only (\w+)>\n([\s\S]*?)^.*<\/only>\n/gm;
const PREFIX = /\bmodel(?=_|\.[ch]\b)|(?<=^name=)model$|\bMODEL(?=_)/gm;

export class Template {
  readonly name: string;
  readonly kind: Kind;

  constructor(name: string, kind: Kind) {
    this.name = name;
    this.kind = kind;
  }

  /** Keeps the parts marked `<only kind>`. The prefix is replaced before the slots bring in any text of the user's. */
  fill(file: keyof typeof RUNTIME, code: Record<string, string> = {}): string {
    const own = RUNTIME[file].replace(ONLY, (_, kind: string, lines: string) => (kind === this.kind ? lines : ''));
    const named = own.replace(PREFIX, (prefix) => (prefix === 'model' ? this.name : this.name.toUpperCase()));
    return fillSlots(named, code);
  }
}

/** Only the helpers that the code calls, since a compiler warns of the others. */
export function helpersFor(code: string): string {
  const called = new Set(code.replace(/\/\/.*/g, '').match(/\w+(?=\()/g));
  return RUNTIME['helpers.c']
    .trim()
    .split('\n\n')
    .filter((helper) => called.has(/^static \w+ (\w+)/m.exec(helper)?.[1] ?? ''))
    .join('\n\n');
}
