// What the Dynamics view's worker spends on one answer, up to its limits: `npx tsx bench/dynamics.ts`.
import { loadBackend } from '../engine/backends/load.ts';
import { range } from '../engine/collections.ts';
import { findFixedPoints } from '../engine/inspect/dynamics/fixed-points.ts';
import { linearise } from '../engine/inspect/dynamics/linearise.ts';
import { Step } from '../engine/inspect/dynamics/step.ts';
import { DYNAMICS_LIMITS, stateSize, systemOf } from '../engine/inspect/dynamics/system.ts';
import { Network } from '../engine/model/network.ts';
import { Random } from '../engine/random.ts';
import { lstmOf } from './lstm.ts';

function processorSeconds(work: () => unknown): string {
  const before = process.cpuUsage();
  work();
  return `${(process.cpuUsage(before).user / 1e6).toFixed(2)} s`;
}

const backend = await loadBackend('wasm');
for (const units of [16, 64, 256]) {
  const network = new Network(lstmOf(units), backend);
  const system = systemOf(network);
  if ('problem' in system) throw new Error(system.problem);
  const { ports } = network;
  const size = stateSize(system.program);
  const random = new Random(1);
  const visited = range(64).map(() => new Float64Array(size).map(() => random.uniform(-1, 1)));
  const input = Float64Array.of(0.5);
  const atCursor = processorSeconds(() =>
    linearise({ system, ports, point: { state: visited[0], input }, from: 0, to: 0 }),
  );
  const search =
    size > DYNAMICS_LIMITS.stateForFixedPoints
      ? 'over the limit'
      : processorSeconds(() => findFixedPoints(new Step(system, ports.inputs), input, visited, system.weights.length));
  console.log(`LSTM of ${units}, state of ${size}: at the cursor ${atCursor}, fixed points ${search}`);
}
