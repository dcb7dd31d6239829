// Teaches CodeMirror the equation language: colours, completion and errors.
import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  completionKeymap,
} from '@codemirror/autocomplete';
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, linter } from '@codemirror/lint';
import type { Extension, Text } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { checkEquations } from '../../../engine/language/check.ts';
import { parse } from '../../../engine/language/parse.ts';
import { FUNCTIONS, isOneOf, KEYWORDS, type Span, type Statement } from '../../../engine/language/syntax.ts';
import { NAME, NUMBER } from '../../../engine/language/tokens.ts';

const KEYWORD_HELP: Record<(typeof KEYWORDS)[number], string> = {
  state: 'carried from step to step',
  option: 'set by you, not learned',
  learn: 'a learned vector',
  output: 'what the cell emits',
  like: 'state p like x',
  scalar: 'learn scalar a = 0',
  transpose: 'transpose(U) @ h',
  uniform: 'learn w = uniform(0, 1)',
};

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--family-cell)', fontWeight: '600' },
  { tag: tags.standard(tags.variableName), color: 'var(--family-data)' },
  { tag: tags.typeName, color: 'var(--family-layer)' },
  { tag: tags.number, color: 'var(--family-delay)' },
  { tag: tags.comment, color: 'var(--text-muted)', fontStyle: 'italic' },
]);

export function equationLanguage(): Extension {
  return [
    StreamLanguage.define({
      token,
      languageData: { commentTokens: { line: '#' }, closeBrackets: { brackets: ['('] } },
    }),
    syntaxHighlighting(COLOURS),
    // Enter always starts a new line: lines end in short names such as `b`, which begin many longer ones.
    autocompletion({ override: [complete], icons: false, defaultKeymap: false }),
    keymap.of([{ key: 'Tab', run: acceptCompletion }, ...completionKeymap.filter(({ key }) => key !== 'Enter')]),
    linter(({ state }) => diagnose(state.doc), { delay: 100 }),
  ];
}

/** A span as offsets. One that points at the end of a line takes in its last character, to have something to underline. */
export function rangeOf(text: Text, { line, column, length }: Span): { from: number; to: number } {
  const bounds = text.line(Math.min(line, text.lines));
  const from = Math.min(bounds.from + column - 1, bounds.to);
  if (length === 0) return { from: Math.max(bounds.from, from - 1), to: from };
  return { from, to: Math.min(from + length, bounds.to) };
}

function diagnose(text: Text): Diagnostic[] {
  const { errors } = checkEquations(text.toString());
  return errors.map(({ span, message }) => ({ ...rangeOf(text, span), severity: 'error', message }));
}

function token(stream: StringStream): string | null {
  if (stream.match(/^#.*/)) return 'comment';
  if (stream.match(NUMBER)) return 'number';
  if (!stream.match(NAME)) {
    stream.next();
    return null;
  }
  const name = stream.current();
  if (isOneOf(KEYWORDS, name)) return 'keyword';
  if (stream.match(/^\s*\(/, false) || isOneOf(FUNCTIONS, name)) return 'variableName.standard';
  return stream.match(/^\s*@/, false) ? 'typeName' : null;
}

function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(NAME);
  if (context.matchBefore(/#.*/) || (!word && !context.explicit)) return null;
  const source = context.state.doc.toString();
  const matrices = new Set(source.match(/\b[A-Z]\w*(?=\s*@)/g));
  const options: Completion[] = [
    { label: 'x', detail: 'the input', boost: 1 },
    ...parse(source).statements.flatMap(namesIn),
    ...[...matrices].map((label) => ({ label, detail: 'matrix' })),
    ...FUNCTIONS.map((label) => ({ label, detail: 'function' })),
    ...KEYWORDS.map((label) => ({ label, detail: KEYWORD_HELP[label] })),
  ];
  return { from: word?.from ?? context.pos, options: options.filter(({ label }) => label !== word?.text) };
}

function namesIn(statement: Statement): Completion[] {
  const named = (label: string, detail: string): Completion => ({ label, detail, boost: 1 });
  switch (statement.kind) {
    case 'state':
      return statement.names.flatMap(({ text }) => [named(text, 'previous state'), named(`${text}'`, 'new state')]);
    case 'learn':
      return statement.names.map(({ text }) => named(text, 'learned'));
    case 'option':
      return [named(statement.name.text, statement.note ?? 'option')];
    case 'assign':
      return statement.name.text.endsWith("'") ? [] : [named(statement.name.text, `line ${statement.name.span.line}`)];
    case 'output':
      return [];
  }
}
