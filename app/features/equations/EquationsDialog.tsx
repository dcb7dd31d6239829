import { type ReactElement, type ReactNode, useMemo, useRef, useState } from 'react';
import { cellSource } from '../../../engine/cells/resolve.ts';
import { plural } from '../../../engine/errors.ts';
import { checkEquations } from '../../../engine/language/check.ts';
import type { NodeOf } from '../../../engine/project/schema.ts';
import { useSelectedNode } from '../../state/project/selection.ts';
import { currentProject, useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { Segmented, TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/layout.tsx';
import { CodeEditor, type CodeEditorHandle } from './CodeEditor.tsx';
import { GateDiagram } from './diagram/GateDiagram.tsx';
import styles from './dialogs.module.css';
import { cellNameProblem, usersOf } from './own-cells.ts';
import { FORMS } from './reference.ts';
import { Typeset } from './Typeset.tsx';
import { useCellDraft } from './useCellDraft.ts';

const VIEWS = ['Typeset', 'Diagram', 'Language'] as const;
type View = (typeof VIEWS)[number];
const ERRORS_LISTED = 20;

/** Edits the selected node's cell, which must be one of the project's own. */
export function EquationsDialog({ onClose }: DialogProps): ReactNode {
  const node = useSelectedNode();
  return node?.type === 'cell' && <CellEditor node={node} onClose={onClose} />;
}

function CellEditor({ node, onClose }: DialogProps & { node: NodeOf<'cell'> }): ReactElement {
  const [{ name, source }, change] = useCellDraft(node.cell);
  const [view, setView] = useState<View>('Typeset');
  const editor = useRef<CodeEditorHandle>(null);
  const { errors } = useMemo(() => checkEquations(source), [source]);
  const users = useProject(({ project }) => usersOf(project, node.cell).length);
  // Laying out a diagram is too slow for every keystroke, so it follows the project, which waits for a pause.
  const settled = useProject(({ project }) => cellSource(node.cell, project));
  const problems = useProject(({ analysis }) => analysis.problems);
  const misfit = useMemo(() => {
    const found = problems.find((problem) => problem.node === node.id && problem.span);
    return found?.span && { message: found.message, span: found.span, source: settled };
  }, [problems, node.id, settled]);
  const mistakes = errors.length === 0 && misfit?.source === source ? [misfit] : errors;
  const footer = (
    <>
      <span className={styles.aside}>
        {users > 1 && `${users} nodes use this cell. `}Kept in the project as you type. Tab takes a suggestion.
      </span>
      <Button look="primary" onClick={onClose}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog
      title="Edit equations"
      help="docs/language.md#writing-your-own-cell"
      width={72}
      onClose={onClose}
      footer={footer}
    >
      <div className={styles.workbench}>
        <div className={styles.name}>
          <TextField
            label="Cell name"
            value={name}
            check={(text) => (text.trim() === name ? undefined : cellNameProblem(currentProject(), text.trim()))}
            onChange={(text) => change({ name: text.trim() })}
          />
        </div>
        <div className={styles.views}>
          <Segmented<View> label="Show" choices={VIEWS} value={view} onChange={setView} />
        </div>
        <CodeEditor ref={editor} initial={source} misfit={misfit} onChange={(text) => change({ source: text })} />
        <section aria-label={view} className={styles.preview}>
          {view === 'Typeset' && <Typeset source={source} />}
          {view === 'Diagram' && <GateDiagram source={settled} />}
          {view === 'Language' && (
            <dl className={styles.language}>
              {FORMS.map(([form, meaning]) => (
                <div key={form}>
                  <dt>
                    <code>{form}</code>
                  </dt>
                  <dd>{meaning}</dd>
                </div>
              ))}
            </dl>
          )}
        </section>
        <div className={styles.verdict}>
          {mistakes.length === 0 ? (
            <Verdict node={node} />
          ) : (
            <Notice tone="error">
              {mistakes.slice(0, ERRORS_LISTED).map(({ message, span }) => (
                <button key={message} type="button" onClick={() => editor.current?.reveal(span)}>
                  {message}
                </button>
              ))}
            </Notice>
          )}
        </div>
      </div>
    </Dialog>
  );
}

/** What equations without errors come to on this node. */
function Verdict({ node: { id, size } }: { node: NodeOf<'cell'> }): ReactElement {
  const { nodes, problems } = useProject(({ analysis }) => analysis);
  const { parameters, inputWidth } = nodes.get(id) ?? {};
  if (parameters === undefined) {
    const problem = problems.find((candidate) => candidate.node === id);
    return <Notice tone="warning">{problem?.message ?? 'Wire the node up to count its parameters.'}</Notice>;
  }
  return (
    <Notice tone="success">
      <strong>{plural(parameters, 'parameter')}</strong> with {plural(inputWidth ?? 0, 'input')} and size {size}.
    </Notice>
  );
}
