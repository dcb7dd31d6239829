import { type ReactElement, useEffect, useId, useState } from 'react';
import { messageOf, plural } from '../../../engine/errors.ts';
import { nameOf } from '../../state/project/read.ts';
import { switchTo } from '../../state/storage/projects.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { Notice } from '../../ui/layout.tsx';
import { notifyError } from '../../ui/toasts.ts';
import { EXAMPLE_GROUPS } from './catalogue.ts';
import { DataSketch } from './DataSketch.tsx';
import { GraphSketch } from './GraphSketch.tsx';
import styles from './gallery.module.css';
import { loadPreview, type Preview } from './preview.ts';

export function Gallery({ onClose }: DialogProps): ReactElement {
  return (
    <Dialog title="Examples" width={72} onClose={onClose}>
      <div className={styles.gallery}>
        {EXAMPLE_GROUPS.map(({ title, about, ids }) => (
          <section key={title} aria-label={title}>
            <header>
              <h3>{title}</h3>
              <p>{about}</p>
            </header>
            <div className={styles.cards}>
              {ids.map((id) => (
                <ExampleCard key={id} id={id} onOpened={onClose} />
              ))}
            </div>
          </section>
        ))}
      </div>
    </Dialog>
  );
}

function ExampleCard({ id, onOpened }: { id: string; onOpened(): void }): ReactElement {
  const [preview, setPreview] = useState<Preview>();
  const [problem, setProblem] = useState<string>();
  const lineId = useId();
  useEffect(() => {
    loadPreview(id).then(setPreview, (error) => setProblem(messageOf(error)));
  }, [id]);
  if (problem) return <Notice tone="error">{problem}</Notice>;
  if (!preview) return <div className={styles.card} aria-busy />;
  const { project, scene, parameters, traces } = preview;
  return (
    <button
      type="button"
      className={styles.card}
      aria-label={nameOf(project)}
      aria-describedby={lineId}
      title={plural(parameters, 'parameter')}
      onClick={() => switchTo(project, `example:${id}`).catch(notifyError).then(onOpened)}
    >
      <span className={styles.picture}>
        <GraphSketch scene={scene} />
        <DataSketch traces={traces} />
      </span>
      <strong>{nameOf(project)}</strong>
      <small id={lineId}>{project.description}</small>
    </button>
  );
}
