import { formatOf } from '../../../engine/assignments/files.ts';

/** Both formats name themselves in their first lines. This leaves room for a tool that has reordered the fields. */
const BYTES_LOOKED_AT = 200_000;

/** Goes by content, since course websites rename what is uploaded to them. A dropped folder cannot be read. */
export async function formatIn(file: File): Promise<string | undefined> {
  const start = await file
    .slice(0, BYTES_LOOKED_AT)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return formatOf(new Uint8Array(start));
}
