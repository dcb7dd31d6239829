// The lessons there are: those that come with Unroll, in public/lessons, and those opened from files in this browser.
import { create } from 'zustand';
import { messageOf, quote, UnrollError } from '../../../engine/errors.ts';
import { loadLesson } from '../../../engine/lessons/load.ts';
import type { Lesson } from '../../../engine/lessons/schema.ts';
import { readProject } from '../../state/project/read.ts';
import { notify } from '../../ui/toasts.ts';
import { fetchPublic } from '../examples/catalogue.ts';
import { recall, remember } from './memory.ts';

export interface Entry {
  id: string;
  lesson: Lesson;
}

const BUILT_IN = [
  'state',
  'feedback',
  'vanishing-gradients',
  'gates',
  'oscillators',
  'invent-a-cell',
  'overfitting',
  'language-model',
  'state-space',
  'attention',
];
const LARGEST_FILE_MB = 2;

export const useShelf = create<{ builtIn?: Entry[]; own: Entry[]; problem?: string }>(() => ({ own: storedLessons() }));

function entryOf(source: unknown): Entry {
  const lesson = loadLesson(source, readProject);
  return { id: `file ${lesson.title}`, lesson };
}

function storedLessons(): Entry[] {
  const stored = recall('lesson-files');
  return (Array.isArray(stored) ? stored : []).flatMap((source) => {
    try {
      return [entryOf(source)];
    } catch (error) {
      notify(`A lesson kept in this browser cannot be read. Open its file again. ${messageOf(error)}`, 'warning');
      return [];
    }
  });
}

export async function fetchLessons(): Promise<void> {
  if (useShelf.getState().builtIn) return;
  const fetchOne = async (id: string): Promise<Entry> => ({ ...entryOf(await fetchPublic(`lessons/${id}.json`)), id });
  try {
    useShelf.setState({ builtIn: await Promise.all(BUILT_IN.map(fetchOne)), problem: undefined });
  } catch (error) {
    useShelf.setState({ problem: messageOf(error) });
  }
}

/** It takes the place of an earlier one with the same title, so that its author can edit and open it again. */
export async function addLessonFile(file: File): Promise<Entry> {
  try {
    if (file.size > LARGEST_FILE_MB * 2 ** 20) throw new UnrollError(`A lesson takes at most ${LARGEST_FILE_MB} MB.`);
    const entry = entryOf(new Uint8Array(await file.arrayBuffer()));
    if (!changeOwn(entry.id, entry)) {
      notify('This browser could not keep the lesson. Open its file again after a reload.', 'warning');
    }
    return entry;
  } catch (error) {
    throw new UnrollError(`${quote(file.name)} was not opened. ${messageOf(error)}`);
  }
}

export function removeLesson(id: string): void {
  changeOwn(id);
}

function changeOwn(id: string, replacement?: Entry): boolean {
  // Another tab may have added some since this one last looked.
  const all = new Map([...useShelf.getState().own, ...storedLessons()].map((entry) => [entry.id, entry]));
  if (replacement) all.set(id, replacement);
  else all.delete(id);
  const own = [...all.values()];
  useShelf.setState({ own });
  return remember(
    'lesson-files',
    own.map(({ lesson }) => lesson),
  );
}
