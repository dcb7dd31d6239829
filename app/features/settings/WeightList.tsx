import { type ReactElement, useId, useState } from 'react';
import { lookUp } from '../../../engine/collections.ts';
import { withoutWeightsOf } from '../../../engine/edits/weights.ts';
import type { NodeSummary } from '../../../engine/graph/analyse.ts';
import type { Weight } from '../../../engine/project/schema.ts';
import { currentProject, edit, useProject } from '../../state/project/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Fold } from '../../ui/layout.tsx';
import { Editable, Note } from './controls.tsx';
import styles from './settings.module.css';
import { complaint, readWeight, writeWeight } from './text.ts';

type Shaped = NodeSummary['weights'][number];

/** A text box with more numbers than this would stall the page. */
const MOST_SHOWN = 20_000;

/** A node's weights, each of which can be read, typed or pasted. */
export function WeightList({ node, weights }: { node: string; weights: Shaped[] }): ReactElement {
  const given = useProject(({ project }) => project.weights);
  const isScaled = useProject(({ project }) => project.scaling !== undefined);
  const [open, setOpen] = useState<string>();
  const isSet = ({ name }: Shaped): boolean => lookUp(given, name) !== undefined;
  return (
    <Fold title="Weights">
      {weights.length === 0 && <Note>Its weights take shape once it is wired up and has no error.</Note>}
      <ul className={styles.list}>
        {weights.map((weight) => {
          const { name, shape } = weight;
          return (
            <li key={name}>
              <button
                type="button"
                className={styles.weight}
                aria-expanded={open === name}
                onClick={() => setOpen(open === name ? undefined : name)}
              >
                <code className={styles.name}>{name.slice(node.length + 1)}</code>{' '}
                <span>{shape.join(' × ') || 'number'}</span>{' '}
                <span className={styles.note}>{isSet(weight) ? 'set' : 'not set'}</span>
              </button>
              {open === name && <WeightEditor {...weight} onDone={() => setOpen(undefined)} />}
            </li>
          );
        })}
      </ul>
      <Editable>
        {weights.some(isSet) && (
          <Button onClick={() => edit((project) => withoutWeightsOf(project, [node]))}>Clear these weights</Button>
        )}
        {isScaled ? (
          <>
            <Note>Weights act on standardised columns. Coefficients in the data's own units need that undone.</Note>
            <Button onClick={() => edit((project) => ({ ...project, scaling: undefined }))}>Remove the scaling</Button>
          </>
        ) : (
          <Note>Choose one to type or paste its numbers. Those not set are drawn by their initialiser.</Note>
        )}
      </Editable>
    </Fold>
  );
}

function WeightEditor({ name, shape, onDone }: Shaped & { onDone(): void }): ReactElement {
  const [rows = 1, columns = 1] = shape;
  const isTooLarge = rows * columns > MOST_SHOWN;
  const [text, setText] = useState(() => (isTooLarge ? '' : writeWeight(lookUp(currentProject().weights, name) ?? [])));
  const [error, setError] = useState<string>();
  const errorId = useId();
  const read = (numbers: string): Weight => readWeight(numbers, shape);
  const apply = (): void => {
    const problem = complaint(read, text);
    setError(problem);
    if (problem) return;
    edit((project) => ({ ...project, weights: { ...project.weights, [name]: read(text) } }));
    onDone();
  };
  const example = shape.length === 2 && rows > 1 ? `${rows} lines of ${columns}` : `${rows * columns} in all`;
  return (
    <div className={styles.card}>
      <Editable>
        <textarea
          className={styles.numbers}
          aria-label={`Numbers of ${name}`}
          aria-invalid={error !== undefined}
          aria-describedby={error && errorId}
          placeholder={isTooLarge ? `Too many to show. Paste ${example}` : `Numbers: ${example}`}
          rows={shape.length === 2 ? Math.min(rows + 1, 6) : 2}
          wrap={shape.length === 2 && rows > 1 ? 'off' : 'soft'}
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        {error && (
          <p id={errorId} role="alert" className={styles.error}>
            {error}
          </p>
        )}
        <Button onClick={apply}>Set these numbers</Button>
      </Editable>
    </div>
  );
}
