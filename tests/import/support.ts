import { readModelFile } from '../../engine/import/model-file.ts';

export async function importBytes(bytes, name, options = {}, beside = {}) {
  return (await readModelFile(bytes, name, async (own) => beside[own] ?? new Uint8Array())).toProject(options);
}
