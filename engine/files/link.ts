// A project as text for an address: `1.<length>.<checksum>.<body>`, where the body is its file, deflated, in base64url.
// Links are printed in handouts, so version 1 must always open. docs/classroom.md specifies it.
import { deflateSync, Inflate, strToU8 } from 'fflate';
import { UnrollError } from '../errors.ts';
import type { Project } from '../project/schema.ts';
import { loadProject } from './load.ts';
import { saveProject } from './save.ts';

const LINK_VERSION = 1;

export const LINK_LIMITS = {
  /** Characters in a link that we write. Browsers take far more, but mail and chat programs do not. */
  written: 16_000,
  /** Characters in a link that we read. */
  read: 1_000_000,
  /** Bytes in the project file. */
  inflated: 4 * 2 ** 20,
} as const;

/** Deflate expands at most about a thousandfold, so a piece of this size overshoots the limit by a megabyte at most. */
const PIECE_BYTES = 1024;

const DAMAGED = 'The link is damaged: some of its characters have changed. Ask for it again, or for the project file.';
const CUT_SHORT = 'The link is cut short. Copy the whole of it, or ask for the project file.';
const TOO_LARGE = 'The link holds more than a link may. Ask for the project file instead.';

/** Undefined if the project is too large for a link. */
export function encodeLink(project: Project): string | undefined {
  return packLink(saveProject(project));
}

/** The link text of any file's text. Undefined if it is too large for a link. */
export function packLink(json: string): string | undefined {
  const file = strToU8(json);
  if (file.length > LINK_LIMITS.inflated) return undefined;
  const text = sealLink(deflateSync(file, { level: 9 }));
  return text.length <= LINK_LIMITS.written ? text : undefined;
}

/** Writes deflated bytes as link text, with the length and checksum that show whether it arrived whole. */
export function sealLink(deflated: Uint8Array): string {
  const base64 = btoa(Array.from(deflated, (byte) => String.fromCharCode(byte)).join(''));
  const body = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return [LINK_VERSION, body.length, checksum(body), body].join('.');
}

export function decodeLink(text: string): Project {
  return loadProject(unpackLink(text));
}

/** The bytes of the file that a link holds. */
export function unpackLink(text: string): Uint8Array {
  if (text.length > LINK_LIMITS.read) throw new UnrollError(TOO_LARGE);
  const [version, length, sum, rest = ''] = text.split('.');
  if (Number(version) > LINK_VERSION) {
    throw new UnrollError('The link comes from a newer Unroll. Update this one to open it.');
  }
  if (rest === '' || rest.length < Number(length)) throw new UnrollError(CUT_SHORT);
  // Whatever follows the body, such as the bracket that closed a sentence, is no part of the link.
  const body = rest.slice(0, Number(length));
  if (Number(version) !== LINK_VERSION || checksum(body) !== sum) throw new UnrollError(DAMAGED);
  return inflate(body);
}

/** 32-bit FNV-1a, in hexadecimal. */
export function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16);
}

function inflate(body: string): Uint8Array {
  const file = new Uint8Array(LINK_LIMITS.inflated);
  let size = 0;
  const inflater = new Inflate((piece) => {
    if (size + piece.length > file.length) throw new UnrollError(TOO_LARGE);
    file.set(piece, size);
    size += piece.length;
  });
  try {
    const bytes = Uint8Array.from(atob(body.replaceAll('-', '+').replaceAll('_', '/')), (byte) => byte.charCodeAt(0));
    for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
      inflater.push(bytes.subarray(start, start + PIECE_BYTES), start + PIECE_BYTES >= bytes.length);
    }
  } catch (error) {
    throw error instanceof UnrollError ? error : new UnrollError(DAMAGED);
  }
  return file.subarray(0, size);
}
