// Tells the kinds of model file apart by their content, and loads only the reader that is needed.
import { isRecord } from '../collections.ts';
import { UnrollError } from '../errors.ts';
import { parseJson } from '../files/json.ts';
import { type Checkpoint, stateDictInJson } from './checkpoint.ts';
import { checkModelSize } from './limits.ts';
import type { Imported, ImportOptions } from './options.ts';
import { importStateDict } from './pytorch.ts';
import { isRecurrentKey, recurrentModules } from './state-dict.ts';
import type { ReadBeside } from './tfjs/weights.ts';

export interface ModelFile {
  /** Of the recurrent modules of a state_dict. Undefined for a file that records its own wiring. */
  prefixes?: string[];
  toProject(options?: ImportOptions): Imported;
}

function fromCheckpoint(checkpoint: Checkpoint): ModelFile {
  const { dict } = checkpoint;
  return {
    prefixes: [...dict.keys()].some(isRecurrentKey) ? [...recurrentModules(dict).keys()] : [],
    toProject: (options) => importStateDict(checkpoint, options),
  };
}

/** `readBeside` fetches the weight files that a TensorFlow.js model names. */
export async function readModelFile(bytes: Uint8Array, fileName: string, readBeside: ReadBeside): Promise<ModelFile> {
  checkModelSize(fileName, bytes.length);
  const head = String.fromCharCode(...bytes.subarray(0, 9));
  // This comes first, since the header's length can begin with any byte.
  if (head.endsWith('\0\0\0\0{') || /\.safetensors$/i.test(fileName)) {
    const dict = (await import('./safetensors.ts')).readSafetensors(bytes, fileName);
    // Writers lay the tensors out by type and name, so their order says nothing of the model.
    return fromCheckpoint({ dict: new Map([...dict].sort(([a], [b]) => (a < b ? -1 : 1))), others: [], notes: [] });
  }
  if (head.startsWith('PK') || head.startsWith('\x80')) {
    return fromCheckpoint((await import('./torch-file.ts')).readTorchFile(bytes, fileName));
  }
  if (head.startsWith('\x89HDF')) {
    throw new UnrollError('This is a Keras HDF5 file. Convert it with tensorflowjs_converter --input_format keras.');
  }
  if (/\.(pt|pth|ckpt|bin)$/i.test(fileName) && !/^\s*\{/.test(head)) {
    throw new UnrollError(
      'This file was not written by torch.save. If it holds the weights of a TensorFlow.js model, give its model.json too.',
    );
  }
  const parsed = parseJson(bytes, 'The model');
  if (!isRecord(parsed) || !('modelTopology' in parsed)) return fromCheckpoint(stateDictInJson(parsed));
  return { toProject: await (await import('./tfjs/model.ts')).readLayersModel(parsed, readBeside) };
}
