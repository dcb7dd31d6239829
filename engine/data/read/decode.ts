// From bytes to text with plain line feeds.
import { quote, UnrollError } from '../../errors.ts';

const ADVICE = 'If names or labels look wrong, set the encoding.';

export function startsWith(bytes: Uint8Array, prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** The encoding that the file itself shows: by a byte-order mark, or by the zero half of each UTF-16 digit. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return 'utf-8';
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const head = bytes.subarray(0, 1000);
  const zeros = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > head.length / 4) return 'utf-16le';
  return zeros(0) > head.length / 4 ? 'utf-16be' : undefined;
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    const decoder = new TextDecoder(encoding);
    // Unless it is streaming, Node 20 takes Windows-1252 for Latin-1 and loses characters such as €.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new UnrollError(`There is no encoding ${quote(encoding)}. Try utf-8, utf-16le or windows-1252.`);
  }
}

export interface Decoded {
  text: string;
  encoding: string;
  /** Set when the encoding is a guess, or does not quite fit. */
  note?: string;
}

/** UTF-8, unless broken characters outnumber the sound ones beyond ASCII: one stray byte should not garble the rest. */
function decodeUnmarked(bytes: Uint8Array): Decoded {
  const text = new TextDecoder().decode(bytes);
  const firstBroken = text.indexOf('\ufffd');
  const around = firstBroken < 0 ? '' : text.slice(Math.max(0, firstBroken - 50_000), firstBroken + 50_000);
  const broken = around.split('\ufffd').length - 1;
  const sound = (around.match(/[\u0080-\ufffc]/g) ?? []).length;
  if (broken === 0) return { text, encoding: 'utf-8' };
  if (sound >= broken) return { text, encoding: 'utf-8', note: `Some characters are not valid UTF-8. ${ADVICE}` };
  const note = `The file is not UTF-8 and was read as Windows-1252. ${ADVICE}`;
  return { text: decodeAs(bytes, 'windows-1252'), encoding: 'windows-1252', note };
}

export function decode(bytes: Uint8Array, fileName: string, chosen?: string): Decoded {
  const encoding = chosen ?? markedEncoding(bytes);
  const decoded = encoding ? { text: decodeAs(bytes, encoding), encoding } : decodeUnmarked(bytes);
  // Loggers that lose power leave zeros at the end of the file, and old programs a Ctrl-Z.
  let end = decoded.text.length;
  while (end > 0 && '\0\x1a'.includes(decoded.text[end - 1])) end--;
  const text = decoded.text.slice(0, end);
  const head = text.slice(0, 10_000);
  const controls = head.match(/[^\P{Cc}\s]/gu) ?? [];
  if (controls.length > 1 + head.length / 50) {
    throw new UnrollError(`${quote(fileName)} is not text. Save it as CSV, TSV or xlsx, in UTF-8 or UTF-16.`);
  }
  return { ...decoded, text: text.replace(/\r\r\n|\r\n?|[\u0085\u2028\u2029]/g, '\n') };
}
