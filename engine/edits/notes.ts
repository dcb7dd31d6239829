// Pure edits of the text notes on the canvas. A note is known by its place in the list.
import { UnrollError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Note, Project } from '../project/schema.ts';

export function addNote(project: Project, note: Note): Project {
  const { notes = [] } = project;
  if (notes.length >= LIMITS.nodes) {
    throw new UnrollError(`A project holds at most ${LIMITS.nodes} notes. Delete one first.`);
  }
  return { ...project, notes: [...notes, note] };
}

export function updateNote(project: Project, index: number, changes: Partial<Note>): Project {
  const notes = project.notes?.map((note, at) => (at === index ? { ...note, ...changes } : note));
  return JSON.stringify(notes?.[index]) === JSON.stringify(project.notes?.[index]) ? project : { ...project, notes };
}

export function removeNotes(project: Project, indices: number[]): Project {
  const { notes: before = [], ...rest } = project;
  const notes = before.filter((_, index) => !indices.includes(index));
  if (notes.length === before.length) return project;
  return notes.length > 0 ? { ...rest, notes } : rest;
}
