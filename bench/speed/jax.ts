// jax-js on its WebAssembly back end, in a worker. Every function consumes its arguments; `.ref` keeps one alive.
import { blockUntilReady, defaultDevice, init, jit, nn, numpy as np, valueAndGrad } from '@jax-js/jax';
import { Random } from '../../engine/random.ts';
import { BATCH, type Case, INPUTS, LEARNING_RATE } from './cases.ts';
import { timeStep } from './timing.ts';

type Tensor = np.Array;

function lstmCell(projected: Tensor, h: Tensor, c: Tensor, U: Tensor): Tensor[] {
  const [i, f, g, o] = np.split(projected.add(np.dot(h, U)), 4, 1);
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

/**
 * It has no scan, so the loop is unrolled and the whole gradient compiled as one, which is several times quicker than
 * compiling each cell or giving each gate its own product. It uses threads if it can find shared memory.
 */
export async function time(threads: 'one' | 'all', { units, steps }: Case): Promise<number> {
  if (threads === 'one') Reflect.deleteProperty(globalThis, 'SharedArrayBuffer');
  await init('wasm');
  defaultDevice('wasm');
  const random = new Random(1);
  const draw = (rows: number, columns: number): Tensor =>
    np.array(
      Float32Array.from({ length: rows * columns }, () => random.uniform(-0.1, 0.1)),
      { shape: [rows, columns] },
    );

  const loss = ([W, U, b, headW, headB]: Tensor[], xs: Tensor[], y: Tensor): Tensor => {
    let [h, c] = [np.zeros([BATCH, units]), np.zeros([BATCH, units])];
    const outputs: Tensor[] = [];
    for (const x of xs) {
      [h, c] = lstmCell(np.dot(x, W.ref).add(b.ref), h, c, U.ref);
      outputs.push(h.ref);
    }
    for (const finished of [W, U, b, h, c]) finished.dispose();
    return np.mean(np.square(np.dot(np.concatenate(outputs, 0), headW).add(headB).sub(y)));
  };
  const gradient = jit(valueAndGrad(loss));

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
  const y = draw(BATCH * steps, 1);
  return timeStep(async () => {
    const [value, slopes] = gradient(
      state.map(([weight]) => weight.ref),
      xs.map((x) => x.ref),
      y.ref,
    );
    // Work is queued lazily, and each array drags its own queue along, so it pays to drain that before the updates.
    await value.data();
    await blockUntilReady(slopes);
    state = state.map(([weight, mean, square], index) => adam(weight, mean, square, slopes[index]));
    await blockUntilReady(state);
  });
}
