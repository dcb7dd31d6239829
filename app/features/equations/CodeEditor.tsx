import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { type ReactElement, type Ref, useEffect, useEffectEvent, useImperativeHandle, useRef, useState } from 'react';
import type { Span } from '../../../engine/language/syntax.ts';
import styles from './dialogs.module.css';
import { equationLanguage, type Misfit, rangeOf, showMisfit } from './language-support.ts';

export interface CodeEditorHandle {
  reveal(span: Span): void;
}

interface CodeEditorProps {
  /** Read once: from then on the editor holds the text. */
  initial: string;
  misfit?: Misfit;
  onChange(source: string): void;
  ref: Ref<CodeEditorHandle>;
}

const THEME = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: 'var(--text-normal) / 1.7 var(--mono)' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-gutters': { background: 'var(--surface-sunken)', color: 'var(--text-muted)', border: 'none' },
  '.cm-activeLine': { background: 'var(--surface-sunken)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--accent-soft)', outline: '1px solid var(--border-strong)' },
  '.cm-lintRange-error': { background: 'var(--danger-soft)', textDecoration: 'underline wavy var(--danger)' },
  '.cm-tooltip': { background: 'var(--surface)', border: '1px solid var(--border-strong)', boxShadow: 'var(--shadow)' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent-soft)', color: 'var(--text)' },
  '.cm-completionDetail': { color: 'var(--text-muted)', font: 'var(--text-small) var(--font)', marginLeft: '1em' },
});

export function CodeEditor({ initial, misfit, onChange, ref }: CodeEditorProps): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const [doc] = useState(initial);
  const changed = useEffectEvent(onChange);
  useEffect(() => {
    const editor = new EditorView({
      doc,
      parent: parent.current ?? undefined,
      extensions: [
        equationLanguage(),
        THEME,
        lineNumbers(),
        highlightActiveLine(),
        bracketMatching(),
        closeBrackets(),
        history(),
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Equations', 'data-autofocus': '' }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && changed(state.doc.toString())),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [doc]);
  useEffect(() => view.current?.dispatch({ effects: showMisfit.of(misfit) }), [misfit]);
  useImperativeHandle(ref, () => ({
    reveal(span) {
      if (!view.current) return;
      const { from, to } = rangeOf(view.current.state.doc, span);
      view.current.dispatch({ selection: { anchor: span.length > 0 ? from : to, head: to }, scrollIntoView: true });
      view.current.focus();
    },
  }));
  return <div ref={parent} className={styles.code} />;
}
