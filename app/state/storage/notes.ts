// A page that is closing cannot wait for IndexedDB. Its last changes go into localStorage, which is synchronous, and
// the next visit files them.
import * as z from 'zod/mini';
import { loadProject } from '../../../engine/files/load.ts';
import { saveProject } from '../../../engine/files/save.ts';
import { checkpointFromText, checkpointToText } from './checkpoint-text.ts';
import { type Write, writeRecord } from './database.ts';
import { decodeRuns, encodeRuns } from './stored-runs.ts';

const PREFIX = 'unroll.unsaved.';

const noteSchema = z.object({
  id: z.string(),
  revision: z.int(),
  writer: z.string(),
  project: z.string(),
  checkpoint: z.optional(z.string()),
  runs: z.optional(z.string()),
});

/** Returns whether it fitted. */
export function leaveNote(write: Write): boolean {
  const { id, revision, writer, project, checkpoint, runs } = write;
  try {
    localStorage.setItem(
      `${PREFIX}${writer}.${id}`,
      JSON.stringify({
        id,
        revision,
        writer,
        project: saveProject(project),
        checkpoint: checkpointToText(checkpoint),
        runs: checkpointToText(runs && encodeRuns(runs)),
      }),
    );
    return true;
  } catch {
    // The runs that are stored already will do, and the weights matter more than the optimiser's state.
    if (runs) return leaveNote({ ...write, runs: undefined });
    return checkpoint !== undefined && leaveNote({ ...write, checkpoint: undefined });
  }
}

function noteKeys(writer = ''): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX + writer));
  } catch {
    return [];
  }
}

export function dropNotes(writer: string): void {
  for (const key of noteKeys(writer)) localStorage.removeItem(key);
}

/** Returns, for each note that had to become a copy, the copy's id by the original's. */
export async function fileNotes(): Promise<Map<string, string>> {
  const copies = new Map<string, string>();
  for (const key of noteKeys()) {
    try {
      const note = noteSchema.parse(JSON.parse(localStorage.getItem(key) ?? ''));
      const { id } = await writeRecord({
        ...note,
        project: loadProject(note.project),
        checkpoint: checkpointFromText(note.checkpoint),
        runs: note.runs === undefined ? undefined : decodeRuns(checkpointFromText(note.runs)),
      });
      if (id !== note.id) copies.set(note.id, id);
      localStorage.removeItem(key);
    } catch {
      // The note stays for a visit that can read it and has room for it.
    }
  }
  return copies;
}
