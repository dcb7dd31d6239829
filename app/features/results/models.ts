// Naming, scoring and bringing back a model that is not the open one.
import { CATALOGUE } from '../../../engine/cells/catalogue/index.ts';
import { lookUp } from '../../../engine/collections.ts';
import { trainingSettings } from '../../../engine/graph/training-settings.ts';
import { portsOf } from '../../../engine/model/ports.ts';
import { nodesOfType, type Project } from '../../../engine/project/schema.ts';
import { replaceModel } from '../../state/training/controls.ts';
import { formatNumber } from '../../ui/format.ts';
import { notify, notifyError } from '../../ui/toasts.ts';

export function cellName(cell: string, { cells }: Project): string {
  return lookUp(cells, cell) === undefined ? (CATALOGUE.get(cell)?.name ?? cell) : cell;
}

/** Such as `GRU 16`, and then the training settings in which it differs from the run before it. */
export function describeModel(project: Project, previous = project): string {
  const cells = nodesOfType(project, 'cell').map(({ cell, size }) => `${cellName(cell, project)} ${size}`);
  const layers = nodesOfType(project, 'dense').map(({ size }) => size);
  const before = new Map(Object.entries(trainingSettings(previous)));
  const changes = Object.entries(trainingSettings(project))
    .filter(([name, value]) => before.get(name) !== value)
    .map(
      ([name, value]) =>
        `${name.replace(/[A-Z]/g, ' $&').toLowerCase()} ${typeof value === 'boolean' ? (value ? 'on' : 'off') : value}`,
    );
  return [cells.join(' + ') || `Dense ${layers.join(' → ')}`, ...changes].join(', ');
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
