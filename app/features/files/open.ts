// Bringing a project in. It is checked first and only then opened, so a bad file changes nothing.
import { messageOf, quote, UnrollError } from '../../../engine/errors.ts';
import { withoutCatalogueCopies } from '../../../engine/export/json.ts';
import { requireAllWeights } from '../../../engine/model/weights.ts';
import type { Project } from '../../../engine/project/schema.ts';
import { readProject } from '../../state/project/read.ts';
import { useProject } from '../../state/project/store.ts';
import { switchTo } from '../../state/storage/projects.ts';
import { pickFile } from '../../ui/files.ts';
import { notify, notifyError } from '../../ui/toasts.ts';
import { isClaimed } from '../common/claims.ts';
import { describesModel, holdsWeights, importDropped } from '../export/importing.ts';

const LARGEST_FILE_MB = 256;

async function projectIn(file: File): Promise<Project> {
  try {
    if (file.size > LARGEST_FILE_MB * 2 ** 20) throw new UnrollError(`A project takes at most ${LARGEST_FILE_MB} MB.`);
    const project = withoutCatalogueCopies(readProject(new Uint8Array(await file.arrayBuffer())));
    return { ...project, name: project.name ?? file.name.replace(/(\.unroll)?\.json$/i, '') };
  } catch (error) {
    throw new UnrollError(`${quote(file.name)} was not opened. ${messageOf(error)}`);
  }
}

async function openFile(file: File): Promise<void> {
  await switchTo(await projectIn(file));
  warnOfMissingWeights();
}

/** Work in progress may have only some of its weights, so such a file opens; but it must not pass for a trained one. */
function warnOfMissingWeights(): void {
  const { project, analysis } = useProject.getState();
  if (Object.keys(project.weights ?? {}).length === 0) return;
  const expected = [...analysis.nodes.values()].flatMap(({ weights }) => weights);
  try {
    requireAllWeights(expected, project.weights);
  } catch (error) {
    notify(messageOf(error), 'warning');
  }
}

export async function pickProject(): Promise<void> {
  const file = await pickFile('.json');
  if (file) await openTogether([file], []);
}

const isJson = ({ name }: File): boolean => /\.json$/i.test(name);

/** Opens a project, or imports another tool's model, and then reads the data. */
async function openTogether(models: File[], data: File[]): Promise<void> {
  if (await isClaimed([...models, ...data])) return;
  const loadData = async (): Promise<void> => (await import('../data/actions.ts')).loadFiles(data);
  const [first] = models;
  if (models.some(holdsWeights) || (first.size <= LARGEST_FILE_MB * 2 ** 20 && (await describesModel(first)))) {
    importDropped({ files: models, afterwards: data.length > 0 ? loadData : undefined });
    return;
  }
  await openFile(first);
  if (models.length > 1) notify(`Only ${quote(first.name)} was opened. Drop one project at a time.`);
  if (data.length > 0) await loadData();
}

/** Takes a drop that holds a project or a model, with the data beside it. Other drops are left to the data intake. */
export function takeDroppedProject(event: DragEvent): void {
  const files = [...(event.dataTransfer?.files ?? [])];
  const models = files.filter((file) => isJson(file) || holdsWeights(file));
  if (models.length === 0) return;
  event.preventDefault();
  event.stopPropagation();
  const data = files.filter((file) => !models.includes(file));
  openTogether(models, data).catch(notifyError);
}
