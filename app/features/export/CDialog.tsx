import { Download } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { messageOf } from '../../../engine/errors.ts';
import { type Cost, describeCost } from '../../../engine/export/c/cost.ts';
import { DEFAULT_NAME, nameProblem } from '../../../engine/export/c/name.ts';
import { currentProject } from '../../state/project/store.ts';
import { trainedProject } from '../../state/storage/save-file.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/layout.tsx';
import { CodeToCopy } from './CodeToCopy.tsx';
import { downloadExport } from './download.ts';
import styles from './export.module.css';
import { inExportWorker } from './worker.ts';

export function CDialog({ onClose }: DialogProps): ReactElement {
  const [name, setName] = useState(DEFAULT_NAME);
  const [cost, setCost] = useState<Cost>();
  const [problem, setProblem] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  const fail = (error: unknown): void => setProblem(messageOf(error));
  useEffect(() => {
    // The cost does not depend on the weights, so it is shown before training too.
    inExportWorker((remote) => remote.cost(currentProject()))
      .then(setCost)
      .then(trainedProject)
      .catch((error: unknown) => setProblem(messageOf(error)));
  }, []);

  const save = (): void => {
    setBusy(true);
    downloadExport('c', { name })
      .then(onClose, fail)
      .finally(() => setBusy(false));
  };
  const footer = (
    <Button look="primary" icon={Download} disabled={!cost || isBusy || problem !== undefined} onClick={save}>
      Download {name}.zip
    </Button>
  );

  return (
    <Dialog title="Export as C" help="docs/exports.md#c" width={42} onClose={onClose} footer={footer}>
      <div className={styles.steps}>
        <p>Plain C99 that needs no heap, with a self-test. The zip file is also an Arduino library.</p>
        {cost ? <Figures cost={cost} /> : !problem && <p className="muted">Counting…</p>}
        {problem && <Notice tone="warning">{problem}</Notice>}
        <TextField label="Name of its files and functions" value={name} check={nameProblem} onChange={setName} />
        {cost && <CodeToCopy code={usage(name, cost)} />}
      </div>
    </Dialog>
  );
}

function Figures({ cost }: { cost: Cost }): ReactElement {
  return (
    <dl className={styles.figures}>
      {describeCost(cost).map(({ label, figure, detail }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            <strong>{figure}</strong> <small>{detail}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}

function usage(name: string, { frameBytes }: Cost): string {
  const calls =
    frameBytes === undefined
      ? [
          `${name}_state state;`,
          `${name}_reset(&state);`,
          `${name}_step(&state, input, NULL, output); // at each timestep`,
        ]
      : [`${name}_frame frames[STEPS];`, `${name}_run(frames, STEPS, inputs, NULL, outputs); // the whole sequence`];
  return [`#include "${name}.h"`, '', ...calls].join('\n');
}
