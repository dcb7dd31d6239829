// Reads a lesson file. Its author is a teacher with a text editor, so every refusal names the step and the field.
import { isRecord } from '../collections.ts';
import { messageOf, quote, UnrollError } from '../errors.ts';
import { describeIssue, parseJson } from '../files/json.ts';
import { loadProject } from '../files/load.ts';
import { LESSON_FORMAT, LESSON_VERSION, type Lesson, lessonSchema } from './schema.ts';

/** Takes a file's bytes, JSON text or a parsed object. `readProject` checks each project in it. */
export function loadLesson(source: unknown, readProject = loadProject): Lesson {
  const raw = typeof source === 'string' || source instanceof Uint8Array ? parseJson(source, 'The lesson') : source;
  if (!isRecord(raw) || raw.format !== LESSON_FORMAT) {
    const advice = isRecord(raw) && raw.format === 'unroll' ? ' This is a project: open it from the File menu.' : '';
    throw new UnrollError(`A lesson must be a JSON object with "format": "${LESSON_FORMAT}".${advice}`);
  }
  if (typeof raw.version === 'number' && raw.version > LESSON_VERSION) {
    throw new UnrollError(`This lesson has version ${raw.version}, from a newer Unroll. Update Unroll to open it.`);
  }
  const result = lessonSchema.safeParse(raw, { reportInput: true });
  if (!result.success) {
    // A misspelt field also leaves the right one missing, and the misspelling is the more useful news.
    const { issues } = result.error;
    const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
    throw new UnrollError(`${placeOf(raw, issue.path)}: ${describeIssue(issue)}`);
  }
  const steps = result.data.steps.map(({ project, ...step }, index) => {
    if (project === undefined && index > 0) return step;
    try {
      if (project === undefined) throw new UnrollError('it is missing. A lesson begins by opening a project.');
      return { ...step, project: readProject(project) };
    } catch (error) {
      throw new UnrollError(`${placeOf(raw, ['steps', index, 'project'])}: ${messageOf(error)}`);
    }
  });
  return { ...result.data, steps };
}

/** Such as `Step 2 ("Train it"), field "tasks.1.label"`. Lists count from 1, as the panel does. */
function placeOf({ steps }: Record<string, unknown>, path: PropertyKey[]): string {
  const field = (keys: PropertyKey[]): string =>
    quote(keys.map((key) => (typeof key === 'number' ? key + 1 : String(key))).join('.'));
  const [section, index, ...rest] = path;
  if (section === undefined) return 'The lesson';
  if (typeof index !== 'number' || !Array.isArray(steps)) return `Field ${field(path)}`;
  const step: unknown = steps[index];
  const title = isRecord(step) && typeof step.title === 'string' ? ` (${quote(step.title)})` : '';
  return `Step ${index + 1}${title}${rest.length > 0 ? `, field ${field(rest)}` : ''}`;
}
