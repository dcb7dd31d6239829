// jax-js on its WebAssembly back end, in a worker. Every function consumes its arguments; `.ref` keeps one alive.
import { blockUntilReady, defaultDevice, init, jit, nn, numpy as np, valueAndGrad } from '@jax-js/jax';
import { Random } from '../../engine/random.ts';
import { BATCH, type Case, INPUTS, LEARNING_RATE } from './cases.ts';
import { timeStep } from './timing.ts';

type Tensor = np.Array;

function lstmCell(projected: Tensor, h: Tensor, c: Tensor, U: Tensor): Tensor[] {
  const [i, f, g, o] = np.split(projected.add(np.matmul(h, U)), 4, 1);
  const next = nn
    .sigmoid(f)
    .mul(c)
    .add(nn.sigmoid(i).mul(np.tanh(g)));
  return [nn.sigmoid(o).mul(np.tanh(next.ref)), next];
}

const adam = jit((weight: Tensor, mean: Tensor, square: Tensor, slope: Tensor): Tensor[] => {
  const nextMean = mean.mul(0.9).add(slope.ref.mul(0.1));
  const nextSquare = square.mul(0.999).add(np.square(slope).mul(0.001));
  return [weight.sub(nextMean.ref.mul(LEARNING_RATE).div(np.sqrt(nextSquare.ref).add(1e-8))), nextMean, nextSquare];
});

/** It has no scan, so the loop is unrolled. `scope` is what is compiled as one: the whole gradient, or one cell. */
export async function time(scope: 'whole' | 'cell', { units, steps }: Case): Promise<number> {
  await init('wasm');
  defaultDevice('wasm');
  const random = new Random(1);
  const draw = (rows: number, columns: number): Tensor =>
    np.array(
      Float32Array.from({ length: rows * columns }, () => random.uniform(-0.1, 0.1)),
      { shape: [rows, columns] },
    );
  const cell = scope === 'cell' ? jit(lstmCell) : lstmCell;

  const loss = ([W, U, b, headW, headB]: Tensor[], xs: Tensor[], y: Tensor): Tensor => {
    let [h, c] = [np.zeros([BATCH, units]), np.zeros([BATCH, units])];
    const outputs: Tensor[] = [];
    for (const x of xs) {
      [h, c] = cell(np.matmul(x, W.ref).add(b.ref), h, c, U.ref);
      outputs.push(np.matmul(h.ref, headW.ref));
    }
    for (const finished of [W, U, b, headW, h, c]) finished.dispose();
    return np.mean(np.square(np.concatenate(outputs, 1).add(headB).sub(y)));
  };
  const gradient = scope === 'whole' ? jit(valueAndGrad(loss)) : valueAndGrad(loss);

  const shapes = [
    [INPUTS, 4 * units],
    [units, 4 * units],
    [1, 4 * units],
    [units, 1],
    [1, 1],
  ];
  let state = shapes.map(([rows, columns]) => [
    draw(rows, columns),
    np.zeros([rows, columns]),
    np.zeros([rows, columns]),
  ]);
  const xs = Array.from({ length: steps }, () => draw(BATCH, INPUTS));
  const y = draw(BATCH, steps);
  return timeStep(async () => {
    const [value, slopes] = gradient(
      state.map(([weight]) => weight.ref),
      xs.map((x) => x.ref),
      y.ref,
    );
    state = state.map(([weight, mean, square], index) => adam(weight, mean, square, slopes[index]));
    await blockUntilReady(state);
    await value.data();
  });
}
