import type { NodeProps } from '@xyflow/react';
import type { ReactElement } from 'react';
import { classes } from '../../ui/classes.ts';
import styles from './annotation.module.css';
import type { NoteNode } from './elements.ts';
import { useGesture } from './gesture.ts';
import { writeNote } from './group-actions.ts';

export function NoteCard({ data: { note }, selected }: NodeProps<NoteNode>): ReactElement {
  const isWritten = useGesture(({ writing }) => writing === note.index);
  return (
    <div className={classes(styles.note, selected && styles.selected)}>
      {isWritten ? (
        <textarea
          ref={focusAtEnd}
          className="nodrag nopan"
          aria-label="Text of the note"
          placeholder="Write a note"
          defaultValue={note.text}
          onChange={({ target }) => writeNote(note.index, target.value)}
          onBlur={() => useGesture.setState({ writing: undefined })}
          onKeyDown={({ key, currentTarget }) => {
            if (key === 'Escape') currentTarget.closest<HTMLElement>('[data-note]')?.focus();
          }}
        />
      ) : (
        <p>{note.text || <span className="muted">Double-click to write</span>}</p>
      )}
    </div>
  );
}

/** A menu hands the focus back to its button as it closes, so a note that it adds waits for that. */
function focusAtEnd(field: HTMLTextAreaElement | null): void {
  const focus = (): void => field?.focus({ preventScroll: true });
  field?.setSelectionRange(field.value.length, field.value.length);
  if (document.querySelector('[role="menu"]')) requestAnimationFrame(() => setTimeout(focus));
  else focus();
}
