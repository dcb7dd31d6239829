import type { ReactElement } from 'react';
import { useProject } from '../../state/project/store.ts';
import { NOTE_KIND } from '../common/kinds.ts';
import { writeNote } from '../editor/group-actions.ts';
import { Editable, Heading, Note } from './controls.tsx';
import styles from './settings.module.css';

export function NoteSettings({ index }: { index: number }): ReactElement {
  const text = useProject(({ project }) => project.notes?.[index]?.text ?? '');
  return (
    <>
      <Heading kind={NOTE_KIND} title={NOTE_KIND.label} />
      <Editable>
        <textarea
          className={styles.description}
          aria-label="Text"
          placeholder="Write a note"
          value={text}
          onChange={({ target }) => writeNote(index, target.value)}
        />
      </Editable>
      <Note>{NOTE_KIND.purpose}</Note>
    </>
  );
}
