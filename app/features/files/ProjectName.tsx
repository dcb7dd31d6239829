import { type ReactElement, useEffect, useState } from 'react';
import { nameOf } from '../../state/project/read.ts';
import { edit, useProject } from '../../state/project/store.ts';
import styles from './files.module.css';

export function ProjectName(): ReactElement {
  const name = useProject(({ project }) => nameOf(project));
  const [draft, setDraft] = useState<string>();
  useEffect(() => {
    document.title = `${name} · Unroll`;
  }, [name]);
  const commit = (): void => {
    const typed = draft?.trim();
    setDraft(undefined);
    if (typed && typed !== name) edit((project) => ({ ...project, name: typed }));
  };
  return (
    <input
      className={styles.name}
      aria-label="Project name"
      title={name}
      value={draft ?? name}
      maxLength={120}
      autoComplete="off"
      spellCheck={false}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key, ctrlKey, metaKey, currentTarget }) => {
        if (key === 'Enter') currentTarget.blur();
        if (key === 'Escape') setDraft(undefined);
        if (key === 's' && (ctrlKey || metaKey)) commit();
      }}
    />
  );
}
