import { existsSync } from 'node:fs';
import { access, constants, open, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, UnrollError } from '../engine/errors.ts';
import { loadProject } from '../engine/files/load.ts';
import type { Project } from '../engine/project/schema.ts';

const REASONS = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'part of the path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EEXIST', 'a file is in the way'],
  ['EACCES', 'permission is denied'],
  ['ENOSPC', 'the disk is full'],
]);

export function fileError(action: string, path: string, error: unknown): UnrollError {
  const reason = REASONS.get((error as NodeJS.ErrnoException).code ?? '') ?? messageOf(error);
  return new UnrollError(`Cannot ${action} ${JSON.stringify(path)}: ${reason}.`);
}

/** A path within the package. This file runs from cli/ in development and from dist/cli/ once built. */
export function packageFile(path: string): string {
  const root = existsSync(new URL('../package.json', import.meta.url)) ? '..' : '../..';
  return fileURLToPath(new URL(`${root}/${path}`, import.meta.url));
}

export async function readBytes(path: string): Promise<Uint8Array> {
  return readFile(path).catch((error: unknown) => {
    throw fileError('read', path, error);
  });
}

export async function readProject(path: string): Promise<Project> {
  const bytes = await readBytes(path);
  try {
    return loadProject(bytes);
  } catch (error) {
    throw error instanceof UnrollError ? new UnrollError(`${path}: ${error.message}`) : error;
  }
}

/** Finds out before a long run, rather than after it, that its result would have nowhere to go. */
export async function checkWritable(path: string): Promise<void> {
  try {
    await access(dirname(path), constants.W_OK);
    if ((await stat(path).catch(() => undefined))?.isDirectory()) throw { code: 'EISDIR' };
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Writes beside the file and then renames, so that the path always holds either the old content or all of the new. */
export async function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    const existing = await stat(path).catch(() => undefined);
    // A pipe or a device, such as /dev/stdout, must be written to and not replaced.
    if (existing && !existing.isFile()) return await writeFile(path, content);
    const file = await open(temporary, 'wx', existing?.mode);
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw fileError('write', path, error);
  }
}
