// Naming, scoring and bringing back a model that is not the open one.
import { CATALOGUE } from '../../../engine/cells/catalogue/index.ts';
import { isRecord, lookUp } from '../../../engine/collections.ts';
import { findNode } from '../../../engine/edits/graph.ts';
import { trainingSettings } from '../../../engine/graph/training-settings.ts';
import { portsOf } from '../../../engine/model/ports.ts';
import { nodesOfType, type Project } from '../../../engine/project/schema.ts';
import { replaceModel } from '../../state/training/controls.ts';
import { formatNumber } from '../../ui/format.ts';
import { notify, notifyError } from '../../ui/toasts.ts';

const MOST_CHANGES_NAMED = 3;
const ANOTHER_GRAPH = 'another graph';

export function cellName(cell: string, { cells }: Project): string {
  return lookUp(cells, cell) === undefined ? (CATALOGUE.get(cell)?.name ?? cell) : cell;
}

/** `1–3` for an unbroken run of taps. */
function spellTaps(taps: number[]): string {
  const isUnbroken = taps.length > 2 && taps.every((tap, index) => tap === taps[0] + index);
  return isUnbroken ? `${taps[0]}–${taps.at(-1)}` : taps.join(', ');
}

/** `batchSize` and 8 give `batch size 8`. */
function spellSetting(name: string, value: unknown): string {
  const words = name.replace(/[A-Z]/g, ' $&').toLowerCase();
  if (typeof value === 'boolean' || value === undefined) return `${words} ${value ? 'on' : 'off'}`;
  if (name === 'taps' && Array.isArray(value)) return `taps ${spellTaps(value)}`;
  if (!Array.isArray(value)) return isRecord(value) ? `other ${words}` : `${words} ${value}`;
  return `${words} ${value.map((item) => (isRecord(item) ? item.type : item)).join(' + ')}`;
}

function changedSettings(now: object, before: object, ignored: string[] = []): string[] {
  const [is, was] = [now, before].map((settings) => new Map(Object.entries(settings)));
  return [...new Set([...is.keys(), ...was.keys()])]
    .filter((name) => !ignored.includes(name) && JSON.stringify(is.get(name)) !== JSON.stringify(was.get(name)))
    .map((name) => spellSetting(name, is.get(name)));
}

/** What the names and sizes of the layers do not already say. */
function graphChanges(project: Project, previous: Project): string[] {
  const changes = project.nodes.flatMap((node) => {
    const old = findNode(previous, node.id);
    if (!old) return node.type === 'cell' ? [] : [`with ${node.id}`];
    if (old.type !== node.type) return [];
    return changedSettings(node, old, ['position', 'size', 'cell']).map((change) => `${node.id} ${change}`);
  });
  const gone = previous.nodes.filter(({ id, type }) => type !== 'cell' && !findNode(project, id));
  const named = [...changes, ...gone.map(({ id }) => `without ${id}`)];
  if (named.length > MOST_CHANGES_NAMED) return [ANOTHER_GRAPH];
  const differs = (part: 'edges' | 'cells'): boolean =>
    JSON.stringify(project[part]) !== JSON.stringify(previous[part]);
  const hasSameNodes = project.nodes.every(({ id }) => findNode(previous, id));
  if (named.length > 0 || !hasSameNodes) return named;
  return differs('edges') ? ['rewired'] : differs('cells') ? ['other equations'] : [];
}

/** Such as `GRU 16`, and then whatever else sets it apart from the first of the kept models. */
export function describeModel(project: Project, kept: Project[] = [project]): string {
  const changes = graphChanges(project, kept[0]);
  // A graph that has little in common with the first is told apart from the first of its own kind.
  const relative = kept.find((other) => !graphChanges(project, other).includes(ANOTHER_GRAPH)) ?? project;
  const cells = nodesOfType(project, 'cell').map(({ cell, size }) => `${cellName(cell, project)} ${size}`);
  const layers = nodesOfType(project, 'dense').map(({ size }) => size);
  return [
    cells.join(' + ') || `Dense ${layers.join(' → ')}`,
    ...changes,
    ...(relative === kept[0] ? [] : graphChanges(project, relative)),
    ...changedSettings(trainingSettings(project), trainingSettings(kept[0])),
  ].join(', ');
}

/** With one numeric target the loss is turned into the data's units; otherwise there is no one unit for it. */
export function validationError(project: Project, loss: number | undefined): { measure: string; value: string } {
  const { outputs } = portsOf(project, project.scaling);
  const [only, ...others] = outputs.flatMap(({ scales }) => scales);
  if (!only || others.length > 0 || outputs[0].classes) return { measure: 'loss', value: formatNumber(loss, 4) };
  return { measure: 'RMSE', value: formatNumber(loss && Math.sqrt(loss) * only.deviation, 4) };
}

/** The project keeps its name. Everything else, weights included, is replaced in one undoable edit. */
export function adoptModel(model: Project, done: string): void {
  changeModel(({ name, description }) => ({ ...model, name, description }), done);
}

export function changeModel(change: (project: Project) => Project, done: string): void {
  replaceModel(change).then(() => notify(`${done} Undo brings back the model you had.`, 'success'), notifyError);
}
