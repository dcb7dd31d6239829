import { quote } from '../errors.ts';
import { EquationError, type Span } from './syntax.ts';

export interface Token {
  kind: 'number' | 'name' | 'symbol' | 'end';
  text: string;
  span: Span;
}

export const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/;
export const NAME = /[A-Za-z_]\w*'?/;
const TOKEN = new RegExp(`\\s+|(?<number>${NUMBER.source})|(?<name>${NAME.source})|(?<symbol>[-+*/@(),=[\\]])`, 'y');

/** Characters that arrive by pasting from a paper, with what to type instead. */
const LOOKALIKES = new Map([
  ['’', "'"],
  ['′', "'"],
  ['−', '-'],
  ['×', '*'],
  ['·', '*'],
  ['⊙', '*'],
  ['σ', 'sigmoid'],
  ['^', 'a product, such as v * v,'],
]);

/** The tokens of one line, closed by an `end` token whose text is the line's comment. */
export function tokenise(text: string, line: number): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  while (offset < text.length && text[offset] !== '#') {
    TOKEN.lastIndex = offset;
    const match = TOKEN.exec(text);
    if (!match) throw unknownCharacter(text[offset], { line, column: offset + 1, length: 1 });
    const kind = (['number', 'name', 'symbol'] as const).find((group) => match.groups?.[group]);
    if (kind) tokens.push({ kind, text: match[0], span: { line, column: offset + 1, length: match[0].length } });
    offset += match[0].length;
  }
  const column = text.slice(0, offset).trimEnd().length + 1;
  tokens.push({ kind: 'end', text: text.slice(offset + 1).trim(), span: { line, column, length: 0 } });
  return tokens;
}

function unknownCharacter(character: string, span: Span): EquationError {
  const instead = LOOKALIKES.get(character);
  const fix = instead ? `Write ${instead} instead.` : 'Use letters, digits, _ and + - * / @ ( ) [ ] , =';
  return new EquationError(`${quote(character)} is not part of the language. ${fix}`, span);
}
