import { type ReactNode, useMemo, useState } from 'react';
import { CATALOGUE } from '../../../engine/cells/catalogue/index.ts';
import { cellSource } from '../../../engine/cells/resolve.ts';
import type { NodeOf } from '../../../engine/project/schema.ts';
import { useSelectedNode } from '../../state/project/selection.ts';
import { useProject } from '../../state/project/store.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { GateDiagram, GateLegend } from './diagram/GateDiagram.tsx';
import styles from './dialogs.module.css';
import { glossaryOf } from './glossary.ts';
import { valueOfUnit } from './numbers.ts';
import { Typeset } from './Typeset.tsx';
import { useNumbers } from './useNumbers.ts';
import { NumberChoice, WorkedLine } from './WorkedEquations.tsx';

/** The selected node's cell, as a diagram above its equations. Pointing at a part of one marks it in the other. */
export function LookInsideDialog({ onClose }: DialogProps): ReactNode {
  const node = useSelectedNode();
  return node?.type === 'cell' && <Inside node={node} onClose={onClose} />;
}

function Inside({ node, onClose }: DialogProps & { node: NodeOf<'cell'> }): ReactNode {
  const numbers = useNumbers(node);
  const cells = useProject(({ project }) => project.cells);
  const [marked, setMarked] = useState<string>();
  const source = cellSource(node.cell, { cells });
  const glossary = useMemo(() => glossaryOf(source), [source]);
  const point = (target: EventTarget): void => {
    const part = target instanceof Element ? target.closest('[data-line], [data-name]') : null;
    setMarked(part?.getAttribute('data-line') ?? part?.getAttribute('data-name') ?? undefined);
  };
  return (
    <Dialog title={`Inside ${CATALOGUE.get(node.cell)?.name ?? node.cell}`} width={76} onClose={onClose}>
      {numbers && <NumberChoice node={node} numbers={numbers} steps />}
      <div className={styles.inside} onPointerOver={({ target }) => point(target)}>
        <GateDiagram source={source} marked={marked} numberOf={(name) => numbers && valueOfUnit(numbers, name)} />
        <Typeset
          source={source}
          marked={marked}
          below={(name) => numbers && <WorkedLine name={name} numbers={numbers} />}
        />
        <div className={styles.key}>
          <GateLegend />
          <dl>
            {glossary.map(({ term, meaning }) => (
              <div key={term}>
                <dt>{term}:</dt> <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        </div>
      </div>
    </Dialog>
  );
}
