import { lookUp } from '../../../../engine/collections.ts';
import { nestWeights } from '../../../../engine/model/weights.ts';
import { edit } from '../../../state/project/store.ts';
import { useSnapshot } from '../../../state/training/store.ts';
import { trainer } from '../../../state/training/trainer.ts';

/** Sets the number at `index` of a parameter, counting row by row, as one undoable edit. */
export async function setWeight(name: string, index: number, value: number, gesture?: string): Promise<void> {
  await trainer().flush();
  const snapshot = useSnapshot.getState();
  const shown = snapshot?.weights.get(name);
  if (!snapshot || !shown) return;
  edit((project) => {
    // Before any training the project holds no weights and no scaling: those on show are the worker's.
    const saved = lookUp(project.weights, name);
    const values = Float32Array.from(saved === undefined ? shown.values : [saved].flat(2));
    values[index] = value;
    const changed = nestWeights(
      [{ name, node: shown.node, shape: shown.shape, offset: 0, size: values.length, initialiser: 'zeros' }],
      values,
    );
    return { ...project, scaling: project.scaling ?? snapshot.scaling, weights: { ...project.weights, ...changed } };
  }, gesture);
}
