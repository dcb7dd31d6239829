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
import { type Extension, StateEffect, StateField, type Text } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { checkEquations } from '../../../engine/language/check.ts';
import { parse } from '../../../engine/language/parse.ts';
import {
  CONSTANTS,
  type Declared,
  FUNCTIONS,
  INITIAL_FUNCTIONS,
  isOneOf,
  KEYWORDS,
  RESERVED_FUNCTIONS,
  type Span,
  type Statement,
} from '../../../engine/language/syntax.ts';
import { NAME, NUMBER } from '../../../engine/language/tokens.ts';
import { HELP } from './reference.ts';

/** A mistake that shows only with a node's size, input and options. */
export interface Misfit {
  message: string;
  span: Span;
  /** The equations that it was found in. */
  source: string;
}

export const showMisfit = StateEffect.define<Misfit | undefined>();

const misfitField = StateField.define<Misfit | undefined>({
  create: () => undefined,
  update: (misfit, { effects }) => {
    for (const effect of effects) if (effect.is(showMisfit)) return effect.value;
    return misfit;
  },
});

const IN_SHAPE = /\[[^\]]*$/;
const IN_INITIAL_VALUE = /^\s*(learn|fixed)\s[^=]*=/;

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
      languageData: { commentTokens: { line: '#' }, closeBrackets: { brackets: ['(', '['] } },
    }),
    syntaxHighlighting(COLOURS),
    // Enter always starts a new line: lines end in short names such as `b`, which begin many longer ones.
    autocompletion({ override: [complete], icons: false, defaultKeymap: false }),
    keymap.of([{ key: 'Tab', run: acceptCompletion }, ...completionKeymap.filter(({ key }) => key !== 'Enter')]),
    misfitField,
    linter(({ state }) => diagnose(state.doc, state.field(misfitField)), {
      delay: 100,
      needsRefresh: ({ state, startState }) => state.field(misfitField) !== startState.field(misfitField),
    }),
  ];
}

/** A span as offsets. One that points at the end of a line takes in its last character, to have something to underline. */
export function rangeOf(text: Text, { line, column, length }: Span): { from: number; to: number } {
  const bounds = text.line(Math.min(line, text.lines));
  const from = Math.min(bounds.from + column - 1, bounds.to);
  if (length === 0) return { from: Math.max(bounds.from, from - 1), to: from };
  return { from, to: Math.min(from + length, bounds.to) };
}

function diagnose(text: Text, misfit: Misfit | undefined): Diagnostic[] {
  const source = text.toString();
  const mistakes = misfit?.source === source ? [misfit] : checkEquations(source).errors;
  return mistakes.map(({ span, message }) => ({ ...rangeOf(text, span), severity: 'error', message }));
}

function token(stream: StringStream): string | null {
  if (stream.match(/^#.*/)) return 'comment';
  if (stream.match(NUMBER)) return 'number';
  if (!stream.match(NAME)) {
    stream.next();
    return null;
  }
  const name = stream.current();
  const before = stream.string.slice(0, stream.start);
  // These words are free to be names elsewhere, so only their place gives them a colour.
  const beginsFixed = name === 'fixed' && before.trim() === '' && stream.match(/^\s+[A-Za-z_]/, false);
  if (beginsFixed || (isOneOf(KEYWORDS, name) && name !== 'uniform')) return 'keyword';
  if (IN_SHAPE.test(before)) return 'number';
  if (stream.match(/^\s*\(/, false) || isOneOf(RESERVED_FUNCTIONS, name)) return 'variableName.standard';
  return stream.match(/^\s*@/, false) ? 'typeName' : null;
}

function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(NAME);
  if (context.matchBefore(/#.*/) || (!word && !context.explicit)) return null;
  const source = context.state.doc.toString();
  const line = context.state.doc.lineAt(context.pos);
  const before = line.text.slice(0, context.pos - line.from);
  // Of two with the same label the last is kept, so a cell's own names come after the language's.
  const offered = new Map(completionsAfter(before, source).map((option) => [option.label, option]));
  offered.delete(word?.text ?? '');
  return { from: word?.from ?? context.pos, options: [...offered.values()] };
}

/** What may follow the text `before` on its line. */
function completionsAfter(before: string, source: string): Completion[] {
  const { statements } = parse(source);
  const explained = (label: string): Completion => ({ label, detail: HELP.get(label) ?? 'function' });
  if (IN_SHAPE.test(before)) {
    const lengths = statements.filter((each) => each.kind === 'option' && typeof each.value === 'number');
    return [...['units', 'inputs'].map(explained), ...lengths.flatMap(namesIn)];
  }
  const words = IN_INITIAL_VALUE.test(before)
    ? INITIAL_FUNCTIONS
    : [...KEYWORDS.filter((word) => word !== 'uniform'), 'fixed'];
  return [
    ...[...FUNCTIONS, ...CONSTANTS, ...words].map(explained),
    { label: 'x', detail: 'the input', boost: 1 },
    ...(source.match(/\b[A-Z]\w*(?=\s*@)/g) ?? []).map((label) => ({ label, detail: 'matrix' })),
    ...statements.flatMap(namesIn),
  ];
}

function namesIn(statement: Statement): Completion[] {
  const named = (label: string, detail: string): Completion => ({ label, detail, boost: 1 });
  switch (statement.kind) {
    case 'state':
      return statement.names.flatMap((name) => [
        named(name.text, `previous state${shapeAfter(name)}`),
        named(`${name.text}'`, `new state${shapeAfter(name)}`),
      ]);
    case 'learn':
      return statement.names.map((name) =>
        named(name.text, `${statement.isFixed ? 'fixed' : 'learned'}${shapeAfter(name)}`),
      );
    case 'option':
      return [named(statement.name.text, statement.note ?? 'option')];
    case 'assign':
      return statement.name.text.endsWith("'") ? [] : [named(statement.name.text, `line ${statement.name.span.line}`)];
    case 'output':
      return [];
  }
}

function shapeAfter({ lengths }: Declared): string {
  return lengths ? ` [${lengths.map(({ text }) => text).join(', ')}]` : '';
}
