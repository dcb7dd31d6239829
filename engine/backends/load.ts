import { quote, UnrollError } from '../errors.ts';
import { BACKEND_NAMES, type Backend, type BackendName } from './backend.ts';
import { createWasmBackend } from './wasm/index.ts';

/** Starts a back end, downloading the larger ones only now. Throws an UnrollError that says why if it cannot run here. */
export async function loadBackend(name: BackendName): Promise<Backend> {
  switch (name) {
    case 'wasm':
      return createWasmBackend();
    case 'webgl':
      return (await import('./webgl/index.ts')).createWebglBackend();
    case 'tfjs':
      return (await import('./tfjs/index.ts')).createTfjsBackend();
    default:
      throw new UnrollError(`There is no back end ${quote(String(name))}. Use auto, ${BACKEND_NAMES.join(', ')}.`);
  }
}
