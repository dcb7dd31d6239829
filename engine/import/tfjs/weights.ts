// The weights of a TensorFlow.js model. Its manifest lists groups, whose files are joined and then cut into tensors.
import * as z from 'zod/mini';
import { lookUp } from '../../collections.ts';
import { Cursor, countOf, damaged, NUMBER_TYPES, type NumberType } from '../../data/read/binary.ts';
import { joinBytes } from '../../data/read/unpack.ts';
import { quote, UnrollError } from '../../errors.ts';
import { checkModelSize, checkWeightCount } from '../limits.ts';
import { numbersFor, Tensor } from '../tensor.ts';

/** It is given a bare file name, never a path. */
export type ReadBeside = (name: string) => Promise<Uint8Array>;

const { f32, i32, u8, u16, f16 } = NUMBER_TYPES;
const TYPES: Record<string, NumberType> = { float32: f32, int32: i32, uint8: u8, uint16: u16, float16: f16 };

export const manifestSchema = z.array(
  z.object({
    paths: z.array(z.string()),
    weights: z.array(
      z.object({
        name: z.string(),
        shape: z.array(z.int().check(z.minimum(1))).check(z.maxLength(8)),
        dtype: z.string(),
        quantization: z.optional(
          z.object({ dtype: z.string(), scale: z.optional(z.number()), min: z.optional(z.number()) }),
        ),
      }),
    ),
  }),
);

export async function readWeights(
  manifest: z.infer<typeof manifestSchema>,
  readBeside: ReadBeside,
): Promise<Map<string, Tensor>> {
  const tensors = new Map<string, Tensor>();
  let [size, count] = [0, 0];
  for (const { paths, weights } of manifest) {
    const names = paths.map((path) => path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1));
    const parts: Uint8Array[] = [];
    for (const name of names) {
      parts.push(await readBeside(name));
      size += parts[parts.length - 1].length;
      checkModelSize(name, size);
    }
    const cursor = new Cursor(joinBytes(parts), names.join(', '));
    for (const { name, shape, dtype, quantization } of weights) {
      const stored = quantization?.dtype ?? dtype;
      const type = lookUp(TYPES, stored);
      if (!type) throw new UnrollError(`Weight ${quote(name)} has the type ${quote(stored)}. Save it as float32.`);
      const at = numbersFor(shape, cursor.take(countOf(shape) * type.size), type, cursor.fileName);
      count += countOf(shape);
      checkWeightCount(count);
      const { scale = 1, min = 0 } = quantization ?? {};
      tensors.set(name, new Tensor(shape, (index) => at(index) * scale + min));
    }
    if (cursor.left > 0)
      throw damaged(cursor.fileName, 'it is longer than the model says, so it may belong to another');
  }
  return tensors;
}
