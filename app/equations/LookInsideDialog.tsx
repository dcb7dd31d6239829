import { type ReactNode, useState } from 'react';
import { CATALOGUE } from '../../engine/cells/catalogue/index.ts';
import { cellSource } from '../../engine/cells/resolve.ts';
import { useSelectedNode } from '../project/selection.ts';
import { useProject } from '../project/store.ts';
import type { DialogProps } from '../shell/dialogs.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { GateDiagram, GateLegend } from './diagram/GateDiagram.tsx';
import styles from './dialogs.module.css';
import { Typeset } from './Typeset.tsx';

/** The selected node's cell, as a diagram above its equations. Pointing at a part of one marks it in the other. */
export function LookInsideDialog({ onClose }: DialogProps): ReactNode {
  const node = useSelectedNode();
  const cells = useProject(({ project }) => project.cells);
  const [marked, setMarked] = useState<string>();
  if (node?.type !== 'cell') return undefined;
  const source = cellSource(node.cell, { cells });
  const point = (target: EventTarget): void => {
    const part = target instanceof Element ? target.closest('[data-line], [data-name]') : null;
    setMarked(part?.getAttribute('data-line') ?? part?.getAttribute('data-name') ?? undefined);
  };
  return (
    <Dialog title={`Inside ${CATALOGUE.get(node.cell)?.name ?? node.cell}`} width={76} onClose={onClose}>
      <div className={styles.inside} onPointerOver={({ target }) => point(target)}>
        <GateDiagram source={source} marked={marked} />
        <Typeset source={source} marked={marked} />
        <GateLegend />
      </div>
    </Dialog>
  );
}
