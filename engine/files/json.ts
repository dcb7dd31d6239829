// Reading a JSON file that a person may have edited, with messages that they can act on.
import type * as z from 'zod/mini';
import { isRecord } from '../collections.ts';
import { messageOf, quote, UnrollError } from '../errors.ts';

/** JSON is UTF-8, but PowerShell and Notepad can save it as UTF-16. It begins with ASCII, so a zero byte shows which. */
function decode(bytes: Uint8Array, subject: string): string {
  const [first, second] = bytes;
  const encoding = first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new UnrollError(`${subject} is not UTF-8 text. Save it again with the encoding UTF-8.`);
  }
}

/** `subject` begins any message, as in "The project". */
export function parseJson(source: string | Uint8Array, subject: string): unknown {
  const json = (typeof source === 'string' ? source : decode(source, subject)).replace(/^\uFEFF/, '');
  try {
    return JSON.parse(json);
  } catch (error) {
    const reason = messageOf(error).replace(/\s+/g, ' ');
    const position = /position (\d+)/.exec(reason)?.[1];
    const place = position === undefined ? '' : ` on line ${json.slice(0, Number(position)).split('\n').length}`;
    throw new UnrollError(`${subject} is not valid JSON${place} (${reason}).`);
  }
}

const TYPE_NAMES = new Map([
  ['int', 'a whole number'],
  ['number', 'a number'],
  ['string', 'text'],
  ['boolean', 'true or false'],
  ['array', 'a list'],
  ['tuple', 'a list'],
]);

/** What is wrong with a field, to follow its name. */
export function describeIssue(issue: z.core.$ZodIssue): string {
  const oneOf = (values: readonly unknown[]): string => values.map((value) => JSON.stringify(value)).join(', ');
  const items = 'origin' in issue && issue.origin !== 'number' && issue.origin !== 'int' ? ' long' : '';
  switch (issue.code) {
    case 'invalid_type': {
      const wanted = TYPE_NAMES.get(issue.expected) ?? 'an object';
      return issue.input === undefined
        ? `it is missing. Add it, as ${wanted}.`
        : `it must be ${wanted}${not(issue.input)}.`;
    }
    case 'invalid_value':
      return `it must be ${issue.values.length > 1 ? 'one of ' : ''}${oneOf(issue.values)}${not(issue.input)}.`;
    case 'too_small':
      if (issue.input === '') return 'it is empty.';
      return `it must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}${items}${not(issue.input)}.`;
    case 'too_big':
      return `it must be ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}${items}${not(issue.input)}.`;
    case 'unrecognized_keys':
      return `there is no field ${quote(issue.keys[0])} here. Check its spelling, or remove it.`;
    case 'invalid_union': {
      if ('options' in issue && Array.isArray(issue.options) && isRecord(issue.input) && issue.discriminator) {
        return `it must be one of ${oneOf(issue.options)}${not(issue.input[issue.discriminator])}.`;
      }
      return issue.path[0] === 'weights'
        ? 'it must be a finite number, a list of them, or a list of such lists.'
        : `it has a form that is not allowed here${not(issue.input)}. See the file format's manual.`;
    }
    default:
      return issue.message;
  }
}

function not(found: unknown): string {
  if (typeof found === 'string') return `, not ${quote(found)}`;
  return found === null || typeof found === 'number' || typeof found === 'boolean' ? `, not ${found}` : '';
}
